import { sqlText } from './step.js';
import type { Step } from './step.js';

const options = sqlText.describe('Keeps the rows for which a SQL condition is true.');

export const filter: Step<typeof options> = {
  options,
  holdsSql: true,
  build: (sql, child, { expression }) => ({ kind: 'filter', child, condition: expression(sql) }),
};
