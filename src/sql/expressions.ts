/** Operators and predicates, by precedence climbing. */
import { alias, balanced, call, cast, literal, sortOrder } from '../plan/expression.js';
import type { Expression, SortOrder } from '../plan/expression.js';
import { BooleanType, StringType } from '../schema/types.js';
import type { Cursor } from './cursor.js';
import { parsePrimary } from './primaries.js';
import { parseQuery } from './queries.js';

const PRECEDENCE = new Map(
  [
    ['=', '==', '<>', '!=', '<', '<=', '>', '>=', '<=>', '!<', '!>'],
    ['|'],
    ['^'],
    ['&'],
    ['<<', '>>', '>>>'],
    ['+', '-', '||'],
    ['*', '/', '%', 'DIV'],
  ].flatMap((operators, level) => operators.map((operator) => [operator, level] as const)),
);

const FUNCTION_NAMES: Readonly<Record<string, string>> = {
  '||': 'concat',
  DIV: 'div',
  '!<': '>=',
  '!>': '<=',
};
const PREDICATES = ['BETWEEN', 'IN', 'LIKE', 'ILIKE', 'RLIKE', 'REGEXP'];

/** Words that end an expression, and so are an alias only after AS. */
const CLAUSE_WORDS = new Set(
  `AND ANTI AS CLUSTER CROSS DISTRIBUTE ELSE END EXCEPT FOR FROM FULL GROUP HAVING IN INNER INTERSECT IS
   JOIN LATERAL LEFT LIMIT MINUS NATURAL NOT OFFSET ON OR ORDER PIVOT QUALIFY RIGHT SELECT SEMI SORT
   TABLESAMPLE THEN UNION UNPIVOT USING WHEN WHERE WINDOW`.split(/\s+/),
);

function parsePostfix(cursor: Cursor): Expression {
  let expression = parsePrimary(cursor);
  for (;;) {
    if (cursor.accept('[')) {
      expression = { kind: 'extract', child: expression, key: parseExpression(cursor) };
      cursor.expect(']');
    } else if (cursor.accept('.')) {
      expression = {
        kind: 'extract',
        child: expression,
        key: literal(cursor.name('a field name'), StringType),
      };
    } else if (cursor.accept('::')) {
      expression = cast(expression, cursor.type());
    } else if (cursor.at('COLLATE') && cursor.atName(1)) {
      cursor.refuse('COLLATE');
    } else {
      return expression;
    }
  }
}

function parseUnary(cursor: Cursor): Expression {
  const isNegativeNumber = cursor.at('-') && cursor.peek(1).kind === 'number';
  const sign = isNegativeNumber ? undefined : cursor.acceptOneOf('-', '+', '~');
  return sign
    ? call(
        sign,
        cursor.nested(() => parseUnary(cursor)),
      )
    : parsePostfix(cursor);
}

/** An expression without AND, OR, NOT or a predicate at its top. */
export function parseValue(cursor: Cursor, lowest = 0): Expression {
  let left = parseUnary(cursor);
  for (let level; (level = PRECEDENCE.get(cursor.peek().key) ?? -1) >= lowest;) {
    const { key } = cursor.next();
    left = call(FUNCTION_NAMES[key] ?? key, left, parseValue(cursor, level + 1));
  }
  return left;
}

function parseIs(cursor: Cursor, value: Expression): Expression {
  const negated = cursor.accept('NOT');
  if (cursor.acceptOneOf('NULL', 'UNKNOWN')) {
    return call(negated ? 'isnotnull' : 'isnull', value);
  }
  const truth = cursor.acceptOneOf('TRUE', 'FALSE');
  if (!truth && !cursor.accept('DISTINCT', 'FROM')) {
    cursor.expected('NULL, TRUE, FALSE or DISTINCT FROM');
  }
  const same = call(
    '<=>',
    value,
    truth ? literal(truth === 'TRUE', BooleanType) : parseValue(cursor),
  );
  return negated === Boolean(truth) ? call('not', same) : same;
}

function parseIn(cursor: Cursor, value: Expression): Expression {
  return cursor.parenthesized(() => {
    if (!cursor.atQuery()) {
      return { ...call('in'), args: [value, ...parseExpressions(cursor)] };
    }
    const values = value.kind === 'call' && value.name === 'struct' ? value.args : [value];
    return { kind: 'subquery', test: 'in', plan: parseQuery(cursor), values };
  });
}

function parseLike(cursor: Cursor, name: string, value: Expression, negated: boolean): Expression {
  const negate = (test: Expression): Expression => (negated ? call('not', test) : test);
  const quantifier =
    cursor.peek(1).key === '(' ? cursor.acceptOneOf('ANY', 'SOME', 'ALL') : undefined;
  if (quantifier) {
    const patterns = cursor.parenthesized(() => parseExpressions(cursor));
    const all = quantifier === 'ALL';
    const test = balanced(
      all ? 'and' : 'or',
      patterns.map((pattern) => negate(call(name, value, pattern))),
    );
    if (
      !patterns.every((pattern) => pattern.kind === 'literal' && pattern.type.kind === 'string')
    ) {
      return test;
    }
    // Spark's name for the column mentions only the text, so that is passed along for its label.
    const spelling = ([text]: readonly string[]): string =>
      `${negated ? 'not' : ''}like${all ? 'all' : 'any'}(${name === 'ilike' ? `lower(${text})` : text})`;
    return { ...call('nvl2', value, test, literal(null, BooleanType)), spelling };
  }
  const pattern = parseValue(cursor);
  return negate(
    call(name, value, pattern, ...(cursor.accept('ESCAPE') ? [parsePrimary(cursor)] : [])),
  );
}

function parsePredicate(cursor: Cursor): Expression {
  const value = parseValue(cursor);
  if (cursor.accept('IS')) {
    return parseIs(cursor, value);
  }
  const negated = PREDICATES.includes(cursor.peek(1).key) && cursor.accept('NOT');
  const negate = (test: Expression): Expression => (negated ? call('not', test) : test);
  const predicate = cursor.acceptOneOf(...PREDICATES);
  switch (predicate) {
    case undefined:
      return value;
    case 'BETWEEN': {
      const lower = parseValue(cursor);
      cursor.expect('AND');
      return negate(call('between', value, lower, parseValue(cursor)));
    }
    case 'IN':
      return negate(parseIn(cursor, value));
    default:
      return parseLike(
        cursor,
        predicate === 'REGEXP' ? 'rlike' : predicate.toLowerCase(),
        value,
        negated,
      );
  }
}

function parseNot(cursor: Cursor): Expression {
  return cursor.acceptOneOf('NOT', '!')
    ? call(
        'not',
        cursor.nested(() => parseNot(cursor)),
      )
    : parsePredicate(cursor);
}

export function parseExpression(cursor: Cursor): Expression {
  const conjunction = (): Expression =>
    balanced(
      'and',
      cursor.separated(() => parseNot(cursor), 'AND'),
    );
  return cursor.nested(() => balanced('or', cursor.separated(conjunction, 'OR')));
}

export function parseExpressions(cursor: Cursor): Expression[] {
  return cursor.separated(() => parseExpression(cursor));
}

/** The name after AS, or after nothing. */
export function parseAlias(cursor: Cursor): string | undefined {
  if (cursor.accept('AS')) {
    return cursor.name('an alias');
  }
  return cursor.atName() && !CLAUSE_WORDS.has(cursor.peek().key) ? cursor.name() : undefined;
}

export function parseNamedExpression(cursor: Cursor): Expression {
  const expression = parseExpression(cursor);
  if (cursor.at('AS', '(')) {
    cursor.next();
    return alias(expression, ...cursor.nameList());
  }
  const name = parseAlias(cursor);
  return name === undefined ? expression : alias(expression, name);
}

export function parseSortOrder(cursor: Cursor): SortOrder {
  const key = parseExpression(cursor);
  const ascending = cursor.acceptOneOf('ASC', 'DESC') !== 'DESC';
  if (!cursor.accept('NULLS')) {
    return sortOrder(key, ascending);
  }
  const place = cursor.acceptOneOf('FIRST', 'LAST') ?? cursor.expected('FIRST or LAST');
  return sortOrder(key, ascending, place === 'FIRST');
}

export function parseSortOrders(cursor: Cursor): SortOrder[] {
  return cursor.separated(() => parseSortOrder(cursor));
}
