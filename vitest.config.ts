import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // Tests fork samplers and browsers of their own, but two cores should not run one file at a time.
    maxWorkers: Math.max(2, Math.floor(availableParallelism() / 2)),
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/{e2e,packaging,desktop}/**'],
          testTimeout: 120_000,
          hookTimeout: 120_000,
          // Node runs the source itself: Vite's module wrappers would slow every sampler's inner loop.
          server: { deps: { external: [/src-main\/stats\//, /src-common\//] } },
        },
      },
      {
        test: {
          name: 'e2e',
          include: ['test/e2e/**/*.test.ts'],
          testTimeout: 240_000,
          hookTimeout: 240_000,
        },
      },
      {
        test: {
          name: 'packaging',
          include: ['test/packaging/**/*.test.ts'],
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
      {
        // Needs Electron's binary and the installers, so `npm test` leaves it to `npm run test:desktop`.
        test: { name: 'desktop', include: ['test/desktop/**/*.test.ts'], testTimeout: 240_000 },
      },
    ],
  },
});
