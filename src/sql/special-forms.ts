/** Expressions with keywords inside, such as CASE and `substring(s FROM 2 FOR 3)`. */
import { call, cast, literal } from '../plan/expression.js';
import type { Expression } from '../plan/expression.js';
import { StringType } from '../schema/types.js';
import type { Cursor } from './cursor.js';
import { parseExpression, parseExpressions, parseValue } from './expressions.js';
import { parseQuery } from './queries.js';

function parseCase(cursor: Cursor): Expression {
  const subject = cursor.at('WHEN') ? undefined : parseExpression(cursor);
  const args: Expression[] = [];
  cursor.expect('WHEN');
  do {
    const test = parseExpression(cursor);
    cursor.expect('THEN');
    args.push(subject ? call('=', subject, test) : test, parseExpression(cursor));
  } while (cursor.accept('WHEN'));
  if (cursor.accept('ELSE')) {
    args.push(parseExpression(cursor));
  }
  cursor.expect('END');
  return { ...call('when'), args };
}

function parseCast(cursor: Cursor, name: string): Expression {
  const child = parseExpression(cursor);
  cursor.expect('AS');
  return cast(child, cursor.type(), name === 'try_cast');
}

/** Written with keywords, these are other functions, and their columns are named after those. */
const KEYWORD_NAMES = new Map([
  ['substr', 'substring'],
  ['position', 'locate'],
]);

/** Arguments with commas between them, or else with the given keywords in their order. */
function withKeywords(...keywords: string[]): (cursor: Cursor, name: string) => Expression {
  return (cursor, name) => {
    const args = [parseValue(cursor)];
    for (const keyword of keywords) {
      if (cursor.accept(keyword)) {
        args.push(parseValue(cursor));
      }
    }
    const called = args.length > 1 ? (KEYWORD_NAMES.get(name) ?? name) : name;
    return call(called, ...args, ...(cursor.accept(',') ? parseExpressions(cursor) : []));
  };
}

function parseTrim(cursor: Cursor): Expression {
  const isSide = ![')', ','].includes(cursor.peek(1).key);
  const side = isSide ? cursor.acceptOneOf('BOTH', 'LEADING', 'TRAILING') : undefined;
  const name = { BOTH: 'trim', LEADING: 'ltrim', TRAILING: 'rtrim' }[side ?? 'BOTH'];
  return cursor.accept('FROM')
    ? call(name, parseValue(cursor))
    : withKeywords('FROM')(cursor, name);
}

function parseExtract(cursor: Cursor): Expression {
  const field = literal(cursor.next().text, StringType);
  if (!cursor.accept(',')) {
    cursor.expect('FROM');
  }
  return call('extract', field, parseValue(cursor));
}

const TIME_UNITS =
  'YEAR QUARTER MONTH WEEK DAY DAYOFYEAR HOUR MINUTE SECOND MILLISECOND MICROSECOND'.split(' ');

const UNIT_FUNCTIONS = new Map([
  ...['TIMESTAMPADD', 'DATEADD', 'DATE_ADD'].map((name) => [name, 'timestampadd'] as const),
  ...['TIMESTAMPDIFF', 'DATEDIFF', 'DATE_DIFF', 'TIMEDIFF'].map(
    (name) => [name, 'timestampdiff'] as const,
  ),
]);

/** `dateadd(DAY, 1, t)` has a unit first, and `dateadd(day, 1)` a column named day. */
function parseWithUnit(cursor: Cursor, name: string): Expression {
  const unit = cursor.peek();
  const args = parseExpressions(cursor);
  if (args.length !== 3) {
    return call(name, ...args);
  }
  if (!TIME_UNITS.includes(unit.key)) {
    cursor.fail(
      `Expected one of the units ${TIME_UNITS.join(', ')}`,
      unit,
      'INVALID_PARAMETER_VALUE',
    );
  }
  return call(
    UNIT_FUNCTIONS.get(name.toUpperCase()) as string,
    literal(unit.text, StringType),
    ...args.slice(1),
  );
}

const BRACKETED_FORMS = new Map<string, (cursor: Cursor, name: string) => Expression>([
  ['CAST', parseCast],
  ['TRY_CAST', parseCast],
  ['EXTRACT', parseExtract],
  ['TRIM', parseTrim],
  ['SUBSTRING', withKeywords('FROM', 'FOR')],
  ['SUBSTR', withKeywords('FROM', 'FOR')],
  ['POSITION', withKeywords('IN')],
  ['OVERLAY', withKeywords('PLACING', 'FROM', 'FOR')],
  ...[...UNIT_FUNCTIONS.keys()].map((name) => [name, parseWithUnit] as const),
]);

export function parseSpecialForm(cursor: Cursor): Expression | undefined {
  if (cursor.accept('CASE')) {
    return parseCase(cursor);
  }
  if (cursor.at('EXISTS', '(') && cursor.atQuery(2)) {
    cursor.next();
    return {
      kind: 'subquery',
      test: 'exists',
      plan: cursor.parenthesized(() => parseQuery(cursor)),
      values: [],
    };
  }
  const form = cursor.peek(1).key === '(' ? BRACKETED_FORMS.get(cursor.peek().key) : undefined;
  if (!form) {
    return undefined;
  }
  const name = cursor.name().toLowerCase();
  return cursor.parenthesized(() => form(cursor, name));
}
