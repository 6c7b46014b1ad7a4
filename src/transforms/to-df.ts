import { columnNames } from './step.js';
import type { Step } from './step.js';

const options = columnNames.describe('Renames all columns by position.');

export const toDF: Step<typeof options> = {
  options,
  build: (names, child) => ({ kind: 'toDF', child, names }),
};
