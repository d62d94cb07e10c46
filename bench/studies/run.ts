import { availableParallelism } from 'node:os';
import { InvalidArgumentError, program } from 'commander';
import { counted } from '../../src-common/wording.ts';
import { findStudies, loadStudy, type StudyFile } from './runner/find.ts';
import { runStudy } from './runner/pool.ts';
import { progressReporter } from './runner/progress.ts';

interface Flags {
  quick?: boolean;
  list?: boolean;
  replications?: number;
  workers: number;
}

function count(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number above 0.');
}

function choose(names: string[]): StudyFile[] {
  const files = findStudies();
  const unknown = names.find((name) => !files.some((file) => file.name.startsWith(name)));
  if (unknown !== undefined) {
    const known = files.map((file) => file.name).join(', ');
    program.error(`There is no study called "${unknown}". Choose from: ${known}.`, { exitCode: 2 });
  }
  return files.filter((file) => names.length === 0 || names.some((name) => file.name.startsWith(name)));
}

async function report(file: StudyFile, flags: Flags): Promise<string> {
  const study = await loadStudy(file);
  if (flags.list) return `${file.name.padEnd(28)}${study.title}`;
  if (study.unavailable) return `## ${study.title}\n\nSkipped: ${study.unavailable}\n`;
  const replications = flags.replications ?? study.replications[flags.quick ? 'quick' : 'full'];
  const onProgress = progressReporter(file.name);
  const results = await runStudy(file, study, { replications, workers: flags.workers, onProgress });
  return `## ${study.title}\n\n\`${file.name}\`: ${counted(replications, 'replication')} of each case.\n\n${study.report(results).trim()}\n`;
}

await program
  .name('npm run studies --')
  .description('Reruns the simulation studies, and prints their results as Markdown.')
  .argument('[names...]', 'studies to run, or the beginnings of their names (default: all)')
  .option('--quick', 'few replications: shows that the studies run, with large Monte Carlo errors')
  .option('--replications <count>', 'replications of each case', count)
  .option('--workers <count>', 'threads', count, availableParallelism())
  .option('--list', 'name the studies and run none')
  .action(async (names: string[], flags: Flags) => {
    for (const file of choose(names)) console.log(await report(file, flags));
  })
  .parseAsync();
