import { join } from 'node:path';
import { ROOT } from './files.ts';

// Imported by tests that start many processes from source: each would otherwise strip the same types again.
process.env.NODE_COMPILE_CACHE ??= join(ROOT, '.cache/node');
