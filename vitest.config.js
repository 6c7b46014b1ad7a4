import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  resolve: { alias: { millrace: fileURLToPath(new URL('src/index.ts', import.meta.url)) } },
  test: {
    // The tests under test/spark need Java, and have a command of their own.
    include: [mode === 'spark' ? 'test/spark/*.test.js' : 'test/!(spark)/**/*.test.{js,ts}'],
    globalSetup: 'test/support/global-setup.js',
    // A host zone far from UTC shows any code that depends on it.
    env: { TZ: 'Asia/Tokyo' },
    maxWorkers: Math.min(availableParallelism(), 4),
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
}));
