import { parseColumnName } from '../sql/parse.js';
import { columnNames } from './step.js';
import type { Step } from './step.js';

const options = columnNames.describe('Keeps these columns, in this order.');

export const select: Step<typeof options> = {
  options,
  build: (names, child) => ({ kind: 'select', child, columns: names.map(parseColumnName) }),
};
