import { defineConfig } from 'vitest/config';

export default defineConfig({
  // No test measures speed, so the timeout only has to catch a hang.
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
});
