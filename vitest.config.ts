import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/postgres.ts',
    // These only catch hangs. Speed is measured by `npm run bench`.
    testTimeout: 90_000,
    hookTimeout: 90_000,
    expect: { poll: { timeout: 20_000, interval: 10 } },
    unstubEnvs: true,
    maxWorkers: 2,
    // Each test has its own database and mocks nothing, so files can share their loaded modules.
    isolate: false,
  },
});
