import { join, resolve } from 'node:path';

// This file lies two folders below the package's root, both as source and as a chunk of out/main.
const root = resolve(import.meta.dirname, '../..');
const isSource = import.meta.filename.endsWith('.ts');

export const RESOURCES_FOLDER = join(root, 'resources');
export const INTERFACE_FOLDER = join(root, 'out/renderer');
export const PRELOAD_SCRIPT = join(root, 'out/preload/index.cjs');
export const WORKER_SCRIPT = join(root, isSource ? 'src-main/jobs/worker-main.ts' : 'out/main/worker.js');
