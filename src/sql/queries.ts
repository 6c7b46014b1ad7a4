/** SELECT, with the set operations, CTEs and ordering around it. */
import { ALL_COLUMNS, sortOrder } from '../plan/expression.js';
import type { WindowDefinition } from '../plan/expression.js';
import { ONE_ROW } from '../plan/plan.js';
import type { Plan, SetOperator } from '../plan/plan.js';
import type { Cursor } from './cursor.js';
import {
  parseExpression,
  parseExpressions,
  parseNamedExpression,
  parseSortOrders,
} from './expressions.js';
import { parseFrom } from './from.js';
import { parseGroupBy } from './group-by.js';
import { parseValues, parseView } from './tables.js';
import { bindWindows, parseWindowClause } from './windows.js';

type Windows = Map<string, WindowDefinition>;

/** @param given The input, if FROM came before SELECT. */
function parseSelect(cursor: Cursor, windows: Windows, given?: Plan): Plan {
  if (cursor.at('TRANSFORM', '(') && cursor.afterBrackets(1).key === 'USING') {
    cursor.refuse('SELECT TRANSFORM');
  }
  const distinct = cursor.acceptOneOf('DISTINCT', 'ALL') === 'DISTINCT';
  const columns = cursor.separated(() => parseNamedExpression(cursor));
  const input = given ?? (cursor.accept('FROM') ? parseFrom(cursor) : ONE_ROW);
  const child: Plan = cursor.accept('WHERE')
    ? { kind: 'filter', child: input, condition: parseExpression(cursor) }
    : input;
  const groupBy = cursor.accept('GROUP', 'BY') ? parseGroupBy(cursor) : undefined;
  const having = cursor.accept('HAVING') ? parseExpression(cursor) : undefined;
  parseWindowClause(cursor, windows);

  const selected: Plan =
    groupBy || having
      ? { kind: 'aggregate', child, columns, groupBy: groupBy ?? { keys: [] }, having }
      : { kind: 'select', child, columns };
  const kept: Plan = cursor.accept('QUALIFY')
    ? { kind: 'qualify', child: selected, condition: parseExpression(cursor) }
    : selected;
  return distinct ? { kind: 'distinct', child: kept } : kept;
}

function parseOperand(cursor: Cursor, windows: Windows): Plan {
  if (cursor.at('(')) {
    return cursor.parenthesized(() => parseQuery(cursor));
  }
  switch (cursor.acceptOneOf('SELECT', 'VALUES', 'TABLE', 'FROM') ?? cursor.expected('SELECT')) {
    case 'SELECT':
      return parseSelect(cursor, windows);
    case 'VALUES':
      return parseValues(cursor);
    case 'TABLE':
      return parseView(cursor);
    case 'FROM': {
      const child = parseFrom(cursor);
      return cursor.accept('SELECT')
        ? parseSelect(cursor, windows, child)
        : { kind: 'select', child, columns: [ALL_COLUMNS] };
    }
  }
}

function parseSetOperations(
  cursor: Cursor,
  keywords: readonly string[],
  operand: () => Plan,
): Plan {
  let left = operand();
  for (let keyword; (keyword = cursor.acceptOneOf(...keywords));) {
    const operator = (keyword === 'MINUS' ? 'except' : keyword.toLowerCase()) as SetOperator;
    const all = cursor.acceptOneOf('ALL', 'DISTINCT') === 'ALL';
    left = { kind: 'setOperation', operator, all, left, right: operand() };
  }
  return left;
}

// One process is one partition, so SORT BY sorts everything and DISTRIBUTE BY changes nothing.
function withOrdering(cursor: Cursor, child: Plan): Plan {
  if (cursor.accept('CLUSTER', 'BY')) {
    return { kind: 'sort', child, orders: parseExpressions(cursor).map((key) => sortOrder(key)) };
  }
  if (cursor.accept('DISTRIBUTE', 'BY')) {
    parseExpressions(cursor);
  }
  const sorted = cursor.accept('ORDER', 'BY') || cursor.accept('SORT', 'BY');
  return sorted
    ? { kind: 'sort', child, orders: parseSortOrders(cursor), bySelection: true }
    : child;
}

function withLimit(cursor: Cursor, child: Plan): Plan {
  const limit =
    cursor.accept('LIMIT') && !cursor.accept('ALL') ? parseExpression(cursor) : undefined;
  const offset = cursor.accept('OFFSET') ? parseExpression(cursor) : undefined;
  return limit || offset ? { kind: 'limit', child, limit, offset } : child;
}

function parseCommonTables(cursor: Cursor): void {
  if (cursor.at('RECURSIVE') && cursor.peek(1).key !== 'AS') {
    cursor.refuse('WITH RECURSIVE');
  }
  const defined = new Set<string>();
  cursor.separated(() => {
    const token = cursor.peek();
    const name = cursor.name().toLowerCase();
    if (defined.size === defined.add(name).size) {
      cursor.fail(`WITH defines "${token.text}" twice`, token, 'DUPLICATED_CTE_NAMES');
    }
    const names = cursor.at('(') && !cursor.atQuery(1) ? cursor.nameList() : undefined;
    cursor.accept('AS');
    const child = cursor.parenthesized(() => parseQuery(cursor));
    cursor.commonTables = new Map(cursor.commonTables).set(
      name,
      names ? { kind: 'toDF', child, names } : child,
    );
  });
}

export function parseQuery(cursor: Cursor): Plan {
  return cursor.nested(() => {
    const { commonTables, windowUses } = cursor;
    cursor.windowUses = [];
    if (cursor.accept('WITH')) {
      parseCommonTables(cursor);
    }
    let windows: Windows = new Map();
    const operand = (): Plan => {
      windows = new Map();
      const plan = parseOperand(cursor, windows);
      // A WINDOW clause may also follow ORDER BY.
      if (windows.size > 0) {
        bindWindows(cursor, windows);
      }
      return plan;
    };
    const intersection = (): Plan => parseSetOperations(cursor, ['INTERSECT'], operand);
    const ordered = withOrdering(
      cursor,
      parseSetOperations(cursor, ['UNION', 'EXCEPT', 'MINUS'], intersection),
    );
    parseWindowClause(cursor, windows);
    bindWindows(cursor, windows);
    const plan = withLimit(cursor, ordered);
    if (cursor.at('|>')) {
      cursor.refuse('The pipe operator |>');
    }
    Object.assign(cursor, { commonTables, windowUses });
    return plan;
  });
}
