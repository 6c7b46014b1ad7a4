import { columnNames } from './step.js';
import type { Step } from './step.js';

const options = columnNames
  .nullable()
  .describe('Keeps one row for each value of these columns, or of all. Which one is not certain.');

export const dropDuplicates: Step<typeof options> = {
  options,
  build: (names, child) => ({ kind: 'distinct', child, names: names ?? undefined }),
};
