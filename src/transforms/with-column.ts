import { columnName, fields, sqlText } from './step.js';
import type { Step } from './step.js';

const options = fields({ colName: columnName, col: sqlText }).describe(
  'Adds or replaces the column colName with the SQL expression col.',
);

export const withColumn: Step<typeof options> = {
  options,
  holdsSql: true,
  build: ({ colName, col }, child, { expression }) => ({
    kind: 'withColumns',
    child,
    columns: [[colName, expression(col)]],
  }),
};
