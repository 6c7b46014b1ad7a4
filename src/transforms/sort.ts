import { asSortOrder } from '../plan/expression.js';
import { oneOrMore, sqlText } from './step.js';
import type { Step } from './step.js';

const options = oneOrMore(sqlText, 'a SQL sort key').describe(
  'Sorts by SQL keys, such as total desc nulls last.',
);

export const sort: Step<typeof options> = {
  options,
  holdsSql: true,
  build: (keys, child, { sortOrder }) => ({
    kind: 'sort',
    child,
    orders: keys.map(sortOrder).map(asSortOrder),
  }),
};
