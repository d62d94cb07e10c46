import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';
import type { Plugin } from 'vite';

// Packages under `dependencies` are loaded from node_modules. All others are bundled, with their licences.
const license = { fileName: 'LICENSES.md' };

/** electron-vite declares `require` in any chunk that mentions it: a syntax error where a library has its own. */
const withoutRequireShim: Plugin = {
  name: 'without-require-shim',
  configResolved({ plugins }) {
    delete plugins.find(({ name }) => name === 'vite:esm-shim')?.renderChunk;
  },
};

export default defineConfig({
  main: {
    plugins: [withoutRequireShim],
    build: {
      target: 'node22',
      license,
      rolldownOptions: {
        input: {
          electron: 'src-main/hosts/electron/main.ts',
          cli: 'src-main/hosts/cli/main.ts',
          worker: 'src-main/jobs/worker-main.ts',
        },
        // Chunks stay beside the entries, where src-main/hosts/locations.ts expects to find itself.
        output: { chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    build: {
      target: 'node22',
      rolldownOptions: {
        input: { index: 'src-main/hosts/electron/preload.ts' },
        // A sandboxed preload cannot be an ES module.
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [vue()],
    build: {
      target: 'es2023',
      minify: true,
      license,
      // The page never crosses a network.
      chunkSizeWarningLimit: 4000,
      rolldownOptions: { input: 'src-renderer/index.html' },
    },
  },
});
