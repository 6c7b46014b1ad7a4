import { parseColumnName } from '../sql/parse.js';
import { columnNames } from './step.js';
import type { Step } from './step.js';

const options = columnNames.describe('Groups by these columns. The next step must be agg.');

export const groupBy: Step<typeof options> = {
  options,
  followedBy: 'agg',
  build: (names, child) => {
    const keys = names.map(parseColumnName);
    return { kind: 'aggregate', child, groupBy: { keys }, columns: keys };
  },
};
