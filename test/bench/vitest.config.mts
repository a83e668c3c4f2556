import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/bench/sections.ts'],
    globalSetup: ['test/support/build.ts'],
    testTimeout: 0,
    disableConsoleIntercept: true,
    reporters: ['dot'],
  },
});
