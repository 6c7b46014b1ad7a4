import { columnNames } from './step.js';
import type { Step } from './step.js';

const options = columnNames.describe('Removes these columns, if they are there.');

export const drop: Step<typeof options> = {
  options,
  build: (columns, child) => ({ kind: 'drop', child, columns }),
};
