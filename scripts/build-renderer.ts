// Rebuilds the interface alone, and leaves the rest of out/ as it is.
import { resolveConfig } from 'electron-vite';
import { build } from 'vite';

const { config } = await resolveConfig({ logLevel: 'warn' }, 'build', 'production');
await build(config?.renderer);
