import { z } from 'zod';
import { parseJoinType } from '../plan/join-types.js';
import { columnName, fields, nodeName, sqlText } from './step.js';
import type { Step } from './step.js';

const options = fields({
  other: nodeName,
  on: z.union([sqlText, z.array(columnName).min(1, 'expected at least one column')], {
    error: 'expected a SQL condition, or the names of columns that both sides have',
  }),
  how: z.string({ error: 'expected a join type' }).default('inner'),
}).describe(
  'Joins the node other, on a SQL condition or on columns that both sides have. how is inner, left, right, full, semi or anti.',
);

export const join: Step<typeof options> = {
  options,
  holdsSql: true,
  build: ({ other, on, how }, left, { node, expression }) => {
    const sides = { kind: 'join', left, right: node(other), type: parseJoinType(how) } as const;
    if (Array.isArray(on)) {
      return { ...sides, using: on };
    }
    const condition = expression(on);
    // As in Spark, a bare name is a column of both sides.
    return condition.kind === 'column' && condition.parts.length === 1
      ? { ...sides, using: condition.parts }
      : { ...sides, condition };
  },
};
