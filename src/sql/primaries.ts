/** The operands of an expression: names, calls, brackets and lambdas. */
import { call, fieldName } from '../plan/expression.js';
import type { Expression, FunctionCall, Star } from '../plan/expression.js';
import { CATALOGUE } from '../plan/functions/catalogue.js';
import type { Cursor } from './cursor.js';
import { parseExpression, parseNamedExpression, parseSortOrders } from './expressions.js';
import { parseLiteral } from './literals.js';
import { parseQuery } from './queries.js';
import { parseSpecialForm } from './special-forms.js';
import { parseOver } from './windows.js';

/** Words that are never taken for a column, so that a missing operand is reported where it is. */
const NEVER_COLUMNS = new Set([
  'SELECT',
  'FROM',
  'WHERE',
  'AND',
  'OR',
  'AS',
  'ON',
  'JOIN',
  'UNION',
  'THEN',
  'WHEN',
  'ELSE',
  'HAVING',
]);

function parseStar(cursor: Cursor, target: readonly string[]): Star {
  if (!cursor.at('EXCEPT', '(') || cursor.atQuery(2)) {
    return { kind: 'star', target };
  }
  cursor.next();
  return {
    kind: 'star',
    target,
    except: cursor.parenthesized(() => cursor.separated(() => cursor.qualifiedName())),
  };
}

function parseArguments(cursor: Cursor, name: string): FunctionCall {
  if (cursor.at(')')) {
    return call(name);
  }
  const isQuantifier = ![')', ','].includes(cursor.peek(1).key);
  const distinct = isQuantifier && cursor.acceptOneOf('DISTINCT', 'ALL') === 'DISTINCT';
  const parameterNames = (CATALOGUE.get(name.toLowerCase())?.parameterNames ?? []).values();
  const args = cursor.separated(() => {
    const parameter = parameterNames.next().value;
    if (
      cursor.peek(1).key === '=>' &&
      !(parameter && cursor.accept(parameter.toUpperCase(), '=>'))
    ) {
      cursor.refuse(`The named argument ${cursor.peek().text}`);
    }
    return name.toLowerCase() === 'struct' ? parseNamedExpression(cursor) : parseExpression(cursor);
  });
  return { kind: 'call', name, args, distinct, ...parseNullTreatment(cursor) };
}

function parseNullTreatment(cursor: Cursor): Pick<FunctionCall, 'ignoreNulls'> {
  const ignoreNulls = cursor.accept('IGNORE', 'NULLS');
  return ignoreNulls || cursor.accept('RESPECT', 'NULLS') ? { ignoreNulls } : {};
}

export function parseCall(cursor: Cursor): Expression {
  const name = cursor.name('a function');
  let result = cursor.parenthesized(() => parseArguments(cursor, name));
  if (cursor.accept('WITHIN', 'GROUP')) {
    cursor.expect('(', 'ORDER', 'BY');
    result = { ...result, withinGroup: parseSortOrders(cursor) };
    cursor.expect(')');
  }
  if (cursor.accept('FILTER', '(', 'WHERE')) {
    result = { ...result, filter: parseExpression(cursor) };
    cursor.expect(')');
  }
  result = { ...result, ...parseNullTreatment(cursor) };
  return cursor.accept('OVER')
    ? { kind: 'window', child: result, window: parseOver(cursor) }
    : result;
}

function parseLambda(cursor: Cursor): Expression {
  const parameters = cursor.at('(') ? cursor.nameList() : [cursor.name()];
  cursor.expect('->');
  return { kind: 'lambda', parameters, body: parseExpression(cursor) };
}

/** `(a, b)` is a struct, which Spark spells with its fields' names. */
function rowOf(items: readonly Expression[]): Expression {
  const spelling = (labels: readonly string[]): string =>
    `named_struct(${labels.map((label, index) => `${fieldName(items[index]) ?? `col${index + 1}`}, ${label}`).join(', ')})`;
  return { kind: 'call', name: 'struct', args: items, spelling };
}

function parseBracketed(cursor: Cursor): Expression {
  if (cursor.atQuery()) {
    return { kind: 'subquery', test: 'scalar', plan: parseQuery(cursor), values: [] };
  }
  const items = cursor.separated(() => parseNamedExpression(cursor));
  return items.length === 1 && items[0].kind !== 'alias' ? items[0] : rowOf(items);
}

function parseColumn(cursor: Cursor): Expression {
  if (NEVER_COLUMNS.has(cursor.peek().key)) {
    cursor.expected('an expression');
  }
  const parts = [cursor.name('an expression')];
  while (cursor.accept('.')) {
    if (cursor.accept('*')) {
      return parseStar(cursor, parts);
    }
    parts.push(cursor.name());
  }
  return { kind: 'column', parts };
}

export function parsePrimary(cursor: Cursor): Expression {
  if ((cursor.at('(') ? cursor.afterBrackets() : cursor.peek(1)).key === '->') {
    return parseLambda(cursor);
  }
  if (cursor.at('(')) {
    return cursor.parenthesized(() => parseBracketed(cursor));
  }
  if (cursor.accept('*')) {
    return parseStar(cursor, []);
  }
  const special = parseLiteral(cursor) ?? parseSpecialForm(cursor);
  return (
    special ??
    (cursor.atName() && cursor.peek(1).key === '(' ? parseCall(cursor) : parseColumn(cursor))
  );
}
