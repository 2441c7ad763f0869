import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/e2e/**', 'test/install/**'],
          setupFiles: ['test/support/setup.ts'],
          maxWorkers: '100%',
          testTimeout: 120_000,
        },
      },
      {
        test: {
          name: 'e2e',
          include: ['test/e2e/*.test.ts'],
          sequence: { groupOrder: 1 },
          fileParallelism: false,
          testTimeout: 360_000,
          hookTimeout: 600_000,
          expect: { poll: { timeout: 60_000 } },
        },
      },
      {
        test: {
          name: 'install',
          include: ['test/install/*.test.ts'],
          // Last, since packing builds dist/ anew.
          sequence: { groupOrder: 2 },
          fileParallelism: false,
          testTimeout: 600_000,
        },
      },
    ],
  },
});
