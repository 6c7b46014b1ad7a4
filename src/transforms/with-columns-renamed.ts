import { byColumnName, columnName } from './step.js';
import type { Step } from './step.js';

const options = byColumnName(columnName, 'new names').describe(
  'Renames the columns that are there: a map from old names to new ones.',
);

export const withColumnsRenamed: Step<typeof options> = {
  options,
  build: (names, child) => ({ kind: 'rename', child, names: Object.entries(names) }),
};
