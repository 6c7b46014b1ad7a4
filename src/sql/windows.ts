import type { Expression, Frame, FrameBound, WindowDefinition } from '../plan/expression.js';
import type { Cursor } from './cursor.js';
import { parseExpressions, parseSortOrders, parseValue } from './expressions.js';

function parseBound(cursor: Cursor): FrameBound<Expression> {
  if (cursor.accept('CURRENT', 'ROW')) {
    return { kind: 'current' };
  }
  const offset = cursor.accept('UNBOUNDED') ? 'unbounded' : parseValue(cursor);
  const side =
    cursor.acceptOneOf('PRECEDING', 'FOLLOWING') ?? cursor.expected('PRECEDING or FOLLOWING');
  return { kind: side === 'PRECEDING' ? 'preceding' : 'following', offset };
}

function parseFrame(cursor: Cursor): Frame<Expression> | undefined {
  const keyword = cursor.acceptOneOf('ROWS', 'RANGE');
  if (!keyword) {
    return undefined;
  }
  const unit = keyword === 'ROWS' ? 'rows' : 'range';
  if (!cursor.accept('BETWEEN')) {
    return { unit, start: parseBound(cursor), end: { kind: 'current' } };
  }
  const start = parseBound(cursor);
  cursor.expect('AND');
  return { unit, start, end: parseBound(cursor) };
}

function parseDefinition(cursor: Cursor): WindowDefinition {
  const partitioned = ['PARTITION', 'DISTRIBUTE', 'CLUSTER'].some((word) =>
    cursor.accept(word, 'BY'),
  );
  const partitionBy = partitioned ? parseExpressions(cursor) : [];
  const orderBy =
    cursor.accept('ORDER', 'BY') || cursor.accept('SORT', 'BY') ? parseSortOrders(cursor) : [];
  return { partitionBy, orderBy, frame: parseFrame(cursor) };
}

/** What follows OVER: a definition in brackets, or the name of one. */
export function parseOver(cursor: Cursor): WindowDefinition {
  const isBracketedName = cursor.at('(') && cursor.atName(1) && cursor.peek(2).key === ')';
  if (cursor.at('(') && !isBracketedName) {
    return cursor.parenthesized(() => parseDefinition(cursor));
  }
  const use = {
    name: cursor.peek(isBracketedName ? 1 : 0),
    definition: { partitionBy: [], orderBy: [] },
  };
  cursor.windowUses.push(use);
  if (isBracketedName) {
    cursor.nameList();
  } else {
    cursor.name('the name of a window');
  }
  return use.definition;
}

export function parseWindowClause(cursor: Cursor, known: Map<string, WindowDefinition>): void {
  if (cursor.accept('WINDOW')) {
    const defined = new Set<string>();
    cursor.separated(() => {
      const token = cursor.peek();
      const name = cursor.name('the name of a window');
      if (defined.has(name)) {
        cursor.fail(`The window "${name}" is defined twice`, token, 'INVALID_SQL_SYNTAX');
      }
      defined.add(name);
      cursor.expect('AS');
      known.set(name, parseOver(cursor));
    });
  }
}

/** Fills in the windows that were used by name. Those in the WINDOW clause itself come last, so go first. */
export function bindWindows(cursor: Cursor, known: ReadonlyMap<string, WindowDefinition>): void {
  for (const { name, definition } of cursor.windowUses.splice(0).reverse()) {
    const found = known.get(name.text);
    Object.assign(
      definition,
      found ??
        cursor.fail(`There is no window "${name.text}"`, name, 'MISSING_WINDOW_SPECIFICATION'),
    );
  }
}
