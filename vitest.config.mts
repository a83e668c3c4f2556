import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const build = 'test/support/build.ts';
const timeouts = { testTimeout: 180_000, hookTimeout: 180_000 };

/** Tests that drive a real VS Code. They take turns, after the others, since they share one browser and the keyboard. */
export const inEditor = {
  ...timeouts,
  testTimeout: 420_000,
  // A browser and VS Code have races of their own. A test that needed its second try is listed with "retry".
  retry: 1,
  globalSetup: [build, 'test/editor/support/start.ts'],
  poolOptions: { forks: { singleFork: true } },
  sequence: { groupOrder: 1 },
  expect: { poll: { timeout: 60_000 } },
};

export default defineConfig({
  test: {
    // The default leaves a core free, which on two cores is half of them.
    maxWorkers: availableParallelism(),
    projects: [
      {
        test: {
          ...timeouts,
          name: 'node',
          include: ['test/{unit,conformance,install}/**/*.test.ts'],
          globalSetup: [build],
          setupFiles: ['test/support/setup.ts'],
        },
      },
      { test: { ...inEditor, name: 'editor', include: ['test/editor/*.test.ts'] } },
    ],
  },
});
