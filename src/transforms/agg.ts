import { z } from 'zod';
import { alias } from '../plan/expression.js';
import { byColumnName, oneOrMore, sqlText } from './step.js';
import type { Step } from './step.js';

const options = z
  .union([oneOrMore(sqlText, 'a SQL aggregate'), byColumnName(sqlText, 'SQL aggregates')], {
    error: 'expected a map from column names to SQL aggregates, or a list of SQL aggregates',
  })
  .describe(
    'Aggregates each group, or without groupBy all rows: a map from names to SQL, or a list of SQL.',
  );

export const agg: Step<typeof options> = {
  options,
  holdsSql: true,
  build: (given, input, { previous, expression, namedExpressions }) => {
    const columns = Array.isArray(given)
      ? given.map(expression)
      : namedExpressions(given).map(([name, aggregate]) => alias(aggregate, name));
    return previous === 'groupBy' && input.kind === 'aggregate'
      ? { ...input, columns: [...input.columns, ...columns] }
      : { kind: 'aggregate', child: input, groupBy: { keys: [] }, columns };
  },
};
