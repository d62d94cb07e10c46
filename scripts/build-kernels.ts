// Compiles the AssemblyScript kernels into a module that carries the binary, so that `stats` reads no file.
import { readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import asc from 'assemblyscript/asc';

const folder = join(import.meta.dirname, '../src-main/stats/kernels');
const sources = readdirSync(join(folder, 'assembly'))
  .filter((name) => name.endsWith('.ts'))
  .map((name) => `assembly/${name}`);

// The kernels allocate nothing: their caller makes the memory and lays out every array in it.
const flags =
  '--enable simd --runtime stub --importMemory --noAssert --disableWarning 112 --use abort= -O3 --outFile kernels.wasm';
let binary = '';
const { error } = await asc.main([...sources, '--baseDir', folder, ...flags.split(' ')], {
  stderr: process.stderr,
  writeFile: (_name, contents) => {
    binary = Buffer.from(contents).toString('base64');
  },
});
if (error) throw error;

const target = join(folder, 'binary.generated.ts');
writeFileSync(`${target}.${process.pid}`, `export const KERNELS_BASE64: string =\n  '${binary}';\n`);
renameSync(`${target}.${process.pid}`, target);
