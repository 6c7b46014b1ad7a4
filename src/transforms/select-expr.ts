import { oneOrMore, sqlText } from './step.js';
import type { Step } from './step.js';

const options = oneOrMore(sqlText, 'a SQL expression').describe(
  'Selects SQL expressions, each with an optional alias.',
);

export const selectExpr: Step<typeof options> = {
  options,
  holdsSql: true,
  build: (texts, child, { expression }) => ({
    kind: 'select',
    child,
    columns: texts.map(expression),
  }),
};
