/** The FROM clause: joins, lateral views, PIVOT and UNPIVOT. */
import { column } from '../plan/expression.js';
import type { Expression } from '../plan/expression.js';
import type { JoinType, Plan, UnpivotGroup } from '../plan/plan.js';
import type { Cursor } from './cursor.js';
import { parseAlias, parseExpression, parseNamedExpression } from './expressions.js';
import { parseCall } from './primaries.js';
import { parseTable, withTableAlias } from './tables.js';

const JOIN_TYPES: readonly (readonly [JoinType, ...string[]])[] = [
  ['inner', 'JOIN'],
  ['inner', 'INNER', 'JOIN'],
  ['cross', 'CROSS', 'JOIN'],
  ['semi', 'LEFT', 'SEMI', 'JOIN'],
  ['semi', 'SEMI', 'JOIN'],
  ['anti', 'LEFT', 'ANTI', 'JOIN'],
  ['anti', 'ANTI', 'JOIN'],
  ...(['left', 'right', 'full'] as const).flatMap((type) => [
    [type, type.toUpperCase(), 'JOIN'] as const,
    [type, type.toUpperCase(), 'OUTER', 'JOIN'] as const,
  ]),
];

function parseJoin(cursor: Cursor, left: Plan): Plan | undefined {
  const natural = cursor.accept('NATURAL');
  const [type] = JOIN_TYPES.find(([, ...words]) => cursor.accept(...words)) ?? [];
  if (!type) {
    return natural ? cursor.expected('JOIN') : undefined;
  }
  const lateral = cursor.accept('LATERAL');
  const join = { kind: 'join', left, right: parseTable(cursor), type, lateral } as const;
  if (natural || cursor.accept('USING')) {
    return { ...join, using: natural ? 'natural' : cursor.nameList() };
  }
  return cursor.accept('ON') ? { ...join, condition: parseExpression(cursor) } : join;
}

/** `a`, or `(a, b)`. */
function parseColumns(cursor: Cursor): Expression[] {
  const one = (): Expression => column(...cursor.qualifiedName('a column'));
  return cursor.at('(') ? cursor.parenthesized(() => cursor.separated(one)) : [one()];
}

function parsePivot(cursor: Cursor, child: Plan): Plan {
  const named = (): Expression[] => cursor.separated(() => parseNamedExpression(cursor));
  const aggregates = named();
  cursor.expect('FOR');
  const columns = parseColumns(cursor);
  cursor.expect('IN');
  return {
    kind: 'pivot',
    child,
    keys: undefined,
    pivot: { columns, values: cursor.parenthesized(named) },
    aggregates,
  };
}

function parseUnpivot(cursor: Cursor, child: Plan): Plan {
  const keepNulls = cursor.accept('INCLUDE', 'NULLS');
  cursor.accept('EXCLUDE', 'NULLS');
  return cursor.parenthesized((): Plan => {
    const valueColumns = cursor.at('(') ? cursor.nameList() : [cursor.name()];
    cursor.expect('FOR');
    const nameColumn = cursor.name();
    cursor.expect('IN');
    const group = (): UnpivotGroup => ({ columns: parseColumns(cursor), name: parseAlias(cursor) });
    const groups = cursor.parenthesized(() => cursor.separated(group));
    return { kind: 'unpivot', child, ids: undefined, groups, nameColumn, valueColumns, keepNulls };
  });
}

function parseLateralView(cursor: Cursor, child: Plan): Plan {
  const outer = cursor.accept('OUTER');
  const generator = parseCall(cursor);
  const qualifier = cursor.at('AS') ? undefined : cursor.name('a name for the lateral view');
  const names: string[] = [];
  for (
    let name = parseAlias(cursor);
    name !== undefined;
    name = cursor.accept(',') ? cursor.name() : undefined
  ) {
    names.push(name);
  }
  return { kind: 'generate', child, generator, outer, qualifier, names };
}

function parseSuffix(cursor: Cursor, plan: Plan): Plan | undefined {
  if (cursor.accept('PIVOT')) {
    return withTableAlias(
      cursor,
      cursor.parenthesized(() => parsePivot(cursor, plan)),
    );
  }
  if (cursor.accept('UNPIVOT')) {
    return withTableAlias(cursor, parseUnpivot(cursor, plan));
  }
  return parseJoin(cursor, plan);
}

export function parseJoins(cursor: Cursor, first: Plan): Plan {
  let plan = first;
  for (let longer; (longer = parseSuffix(cursor, plan));) {
    plan = longer;
  }
  return plan;
}

export function parseFrom(cursor: Cursor): Plan {
  cursor.accept('LATERAL');
  let plan = parseJoins(cursor, parseTable(cursor));
  for (;;) {
    if (cursor.accept('LATERAL', 'VIEW')) {
      plan = parseJoins(cursor, parseLateralView(cursor, plan));
    } else if (cursor.accept(',')) {
      const lateral = cursor.accept('LATERAL');
      plan = parseJoins(cursor, {
        kind: 'join',
        left: plan,
        right: parseTable(cursor),
        type: 'cross',
        lateral,
      });
    } else {
      return plan;
    }
  }
}
