import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const build = 'test/support/build.ts';
const timeouts = { testTimeout: 180_000, hookTimeout: 180_000 };

/** Tests that drive a real VS Code. They take turns, after most others, since they share one browser and the keyboard. */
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

const inNode = { ...timeouts, globalSetup: [build], setupFiles: ['test/support/setup.ts'] };

/** These mostly wait for npm or Slurm, so they run beside the editor's tests. That takes a pool of another kind. */
const WAITING = ['test/install/*.test.ts', 'test/unit/cluster/*.test.ts'];

export default defineConfig({
  test: {
    // The default leaves a core free, which on two cores is half of them.
    maxWorkers: availableParallelism(),
    projects: [
      { test: { ...inNode, name: 'node', include: ['test/{unit,conformance}/**/*.test.ts'], exclude: WAITING } },
      {
        test: {
          ...inNode,
          name: 'system',
          include: WAITING,
          pool: 'threads',
          poolOptions: { threads: { singleThread: true } },
          sequence: { groupOrder: 1 },
        },
      },
      { test: { ...inEditor, name: 'editor', include: ['test/editor/*.test.ts'] } },
    ],
  },
});
