import { columnName, fields } from './step.js';
import type { Step } from './step.js';

const options = fields({ existing: columnName, new: columnName }).describe(
  'Renames the column existing to new, if it is there.',
);

export const withColumnRenamed: Step<typeof options> = {
  options,
  build: (names, child) => ({ kind: 'rename', child, names: [[names.existing, names.new]] }),
};
