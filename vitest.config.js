import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { millrace: fileURLToPath(new URL('src/index.ts', import.meta.url)) } },
  test: {
    include: ['test/**/*.test.{js,ts}'],
    globalSetup: 'test/support/global-setup.js',
    // A host zone far from UTC shows any code that depends on it.
    env: { TZ: 'Asia/Tokyo' },
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
