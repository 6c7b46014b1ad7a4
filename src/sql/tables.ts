/** The operands of FROM: views, subqueries, VALUES and table functions. */
import type { Expression } from '../plan/expression.js';
import { ONE_ROW } from '../plan/plan.js';
import type { Plan } from '../plan/plan.js';
import { sample } from '../plan/sampling.js';
import { isIntegral } from '../schema/type-traits.js';
import type { Cursor } from './cursor.js';
import { parseAlias, parseExpression, parseExpressions } from './expressions.js';
import { parseJoins } from './from.js';
import { parseCall } from './primaries.js';
import { parseQuery } from './queries.js';

export function withTableAlias(cursor: Cursor, plan: Plan): Plan {
  const name = parseAlias(cursor);
  if (name === undefined) {
    return plan;
  }
  return {
    kind: 'alias',
    name,
    child: cursor.at('(') ? { kind: 'toDF', child: plan, names: cursor.nameList() } : plan,
  };
}

export function parseValues(cursor: Cursor): Plan {
  const rows = parseExpressions(cursor).map((row) =>
    row.kind === 'call' && row.name === 'struct' ? row.args : [row],
  );
  return withTableAlias(cursor, { kind: 'values', rows });
}

export function parseView(cursor: Cursor): Plan {
  if (cursor.bindings.file && cursor.peek().kind === 'string') {
    return cursor.bindings.file(cursor.next().text);
  }
  const parts = cursor.qualifiedName('a table');
  const common = parts.length === 1 ? cursor.commonTables.get(parts[0].toLowerCase()) : undefined;
  return {
    kind: 'view',
    plan: common ?? cursor.bindings.table(parts),
    name: parts[parts.length - 1],
  };
}

function wholeNumber(cursor: Cursor): bigint {
  const token = cursor.peek();
  const given: Expression = parseExpression(cursor);
  if (given.kind !== 'literal' || !isIntegral(given.type)) {
    cursor.refuse('Anything but a whole-number literal here', token);
  }
  return BigInt(given.value as number | bigint);
}

function parseTableFunction(cursor: Cursor): Plan {
  if (!cursor.accept('RANGE')) {
    return {
      kind: 'generate',
      child: ONE_ROW,
      generator: parseCall(cursor),
      outer: false,
      names: [],
    };
  }
  return { kind: 'range', bounds: cursor.parenthesized(() => parseExpressions(cursor)) };
}

function withSample(cursor: Cursor, child: Plan): Plan {
  if (!cursor.accept('TABLESAMPLE', '(')) {
    return child;
  }
  const token = cursor.peek();
  const size = parseExpression(cursor);
  const unit =
    cursor.acceptOneOf('ROWS', 'PERCENT') ??
    cursor.refuse('TABLESAMPLE by anything but ROWS or PERCENT', token);
  if (unit === 'PERCENT' && size.kind !== 'literal') {
    cursor.fail('Expected a plain number before PERCENT', token);
  }
  cursor.expect(')');
  const seed = cursor.accept('REPEATABLE')
    ? cursor.parenthesized(() => wholeNumber(cursor))
    : undefined;
  return unit === 'ROWS'
    ? { kind: 'limit', child, limit: size }
    : sample(child, Number(token.text) / 100, seed);
}

function parseUnaliased(cursor: Cursor): Plan {
  if (cursor.at('(')) {
    return cursor.parenthesized((): Plan => {
      const isQuery = cursor.atQuery();
      const child = isQuery
        ? parseQuery(cursor)
        : cursor.nested(() => parseJoins(cursor, parseTable(cursor)));
      return isQuery ? { kind: 'alias', name: '__auto_generated_subquery_name', child } : child;
    });
  }
  return cursor.peek(1).key === '(' ? parseTableFunction(cursor) : parseView(cursor);
}

export function parseTable(cursor: Cursor): Plan {
  return cursor.accept('VALUES')
    ? parseValues(cursor)
    : withTableAlias(cursor, withSample(cursor, parseUnaliased(cursor)));
}
