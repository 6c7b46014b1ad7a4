import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { LongestFirst } from './test/support/order.js';

const inCheckout = (path) => fileURLToPath(new URL(path, import.meta.url));
const folderPattern = (path) => new RegExp(`^${inCheckout(path).replace(/\W/g, '\\$&')}`);

// `npm test` has just compiled src to build, which Node runs faster than vitest runs src.
// `npx vitest` takes src as it is.
const alias =
  process.env.npm_lifecycle_event === 'test'
    ? [
        { find: /^millrace$/, replacement: inCheckout('build/index.js') },
        { find: /^(?:\.\.\/)+src\//, replacement: inCheckout('build/') },
      ]
    : [{ find: /^millrace$/, replacement: inCheckout('src/index.ts') }];

// These take minutes or need Java, and so have commands of their own.
const APART = {
  spark: {
    include: ['test/spark/**/*.test.js'],
    globalSetup: ['test/support/global-setup.js', 'test/support/cluster-setup.js'],
  },
  'git-install': { include: ['test/package/from-git.js'], globalSetup: [] },
};

export default defineConfig(({ mode }) => ({
  resolve: { alias },
  test: {
    include: ['test/!(spark)/**/*.test.{js,ts}'],
    globalSetup: ['test/support/global-setup.js'],
    server: { deps: { external: [folderPattern('build/'), folderPattern('dist/')] } },
    // A host zone far from UTC shows any code that depends on it.
    env: { TZ: 'Asia/Tokyo', SPARK_REMOTE: '' },
    // Test files share their process and its modules, so a test must restore whatever it changes.
    isolate: false,
    sequence: { sequencer: LongestFirst },
    maxWorkers: Math.min(availableParallelism(), 4),
    testTimeout: 60_000,
    hookTimeout: 60_000,
    ...APART[mode],
  },
}));
