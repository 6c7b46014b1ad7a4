import { byColumnName, sqlText } from './step.js';
import type { Step } from './step.js';

const options = byColumnName(sqlText, 'SQL expressions').describe(
  'Adds or replaces columns: a map from names to SQL expressions.',
);

export const withColumns: Step<typeof options> = {
  options,
  holdsSql: true,
  build: (columns, child, { namedExpressions }) => ({
    kind: 'withColumns',
    child,
    columns: namedExpressions(columns),
  }),
};
