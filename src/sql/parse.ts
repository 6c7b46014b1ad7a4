/** Spark SQL text to plan nodes. */
import type { ColumnName, Expression, Star } from '../plan/expression.js';
import type { Plan } from '../plan/plan.js';
import { AnalysisError, UnsupportedError } from '../schema/errors.js';
import { Cursor } from './cursor.js';
import type { Bindings } from './cursor.js';
import { parseNamedExpression, parseSortOrder } from './expressions.js';
import { parseQuery } from './queries.js';
import { parseView } from './tables.js';
import { bindWindows } from './windows.js';

export type Statement =
  | { readonly kind: 'query'; readonly plan: Plan }
  | { readonly kind: 'describe'; readonly plan: Plan }
  | {
      readonly kind: 'createView';
      readonly name: string;
      readonly plan: Plan;
      readonly replace: boolean;
    }
  | { readonly kind: 'dropView'; readonly name: string; readonly ifExists: boolean };

const REFUSED_STATEMENTS = new Set(
  `ADD ALTER ANALYZE BEGIN CACHE CALL CLEAR COMMENT DECLARE DELETE EXECUTE EXPLAIN INSERT LIST LOAD MERGE
   MSCK REFRESH REPAIR REPLACE RESET SET SHOW TRUNCATE UNCACHE UPDATE USE`.split(/\s+/),
);

function parseCreateView(cursor: Cursor): Statement {
  const replace = cursor.accept('OR', 'REPLACE');
  if (!cursor.accept('TEMP', 'VIEW') && !cursor.accept('TEMPORARY', 'VIEW')) {
    cursor.refuse('CREATE of anything but a TEMP VIEW');
  }
  const name = cursor.name('the name of the view');
  const names = cursor.at('(') ? cursor.nameList() : undefined;
  if (cursor.at('USING')) {
    cursor.refuse('CREATE TEMP VIEW ... USING');
  }
  cursor.expect('AS');
  const child = parseQuery(cursor);
  return {
    kind: 'createView',
    name,
    replace,
    plan: names ? { kind: 'toDF', child, names } : child,
  };
}

function parseDescribe(cursor: Cursor): Statement {
  if (
    ['FUNCTION', 'EXTENDED', 'FORMATTED', 'DATABASE', 'SCHEMA'].includes(cursor.peek().key) &&
    cursor.peek(1).kind !== 'end'
  ) {
    cursor.refuse(`DESCRIBE ${cursor.peek().key}`);
  }
  const isQuery = cursor.accept('QUERY') || cursor.atQuery() || cursor.at('(');
  return { kind: 'describe', plan: isQuery ? parseQuery(cursor) : parseView(cursor) };
}

function parseAnyStatement(cursor: Cursor): Statement {
  if (cursor.accept('CREATE')) {
    return parseCreateView(cursor);
  }
  if (cursor.accept('DROP')) {
    if (!cursor.accept('VIEW')) {
      cursor.refuse('DROP of anything but a VIEW');
    }
    return {
      kind: 'dropView',
      ifExists: cursor.accept('IF', 'EXISTS'),
      name: cursor.name('the name of the view'),
    };
  }
  if (cursor.acceptOneOf('DESCRIBE', 'DESC')) {
    return parseDescribe(cursor);
  }
  if (REFUSED_STATEMENTS.has(cursor.peek().key)) {
    cursor.refuse(`The statement ${cursor.peek().key}`);
  }
  return { kind: 'query', plan: parseQuery(cursor) };
}

function parseWhole<Result>(
  text: string,
  bindings: Bindings,
  read: (cursor: Cursor) => Result,
): Result {
  const cursor = new Cursor(text, bindings);
  const result = read(cursor);
  bindWindows(cursor, new Map());
  while (cursor.accept(';')) {
    // Any number of semicolons may end it.
  }
  return cursor.peek().kind === 'end' ? result : cursor.expected('the end of the text');
}

export function parseStatement(text: string, bindings: Bindings): Statement {
  return parseWhole(text, bindings, parseAnyStatement);
}

/** For an expression that belongs to no session, and so can see no view. */
const NO_TABLES: Bindings = {
  table: (parts) => {
    throw new UnsupportedError(
      `Reading the view ${parts.join('.')} in expr()`,
      'Pass the text to filter or selectExpr, or use spark.sql.',
    );
  },
};

/** One expression, which may have an alias. */
export function parseExpressionText(text: string, bindings = NO_TABLES): Expression {
  return parseWhole(text, bindings, parseNamedExpression);
}

/** One sort key, such as `age desc nulls last`. */
export function parseSortOrderText(text: string, bindings = NO_TABLES): Expression {
  return parseWhole(text, bindings, parseSortOrder);
}

/** The argument of `col`: dots part it, backticks protect, and anything else is part of the name. */
export function parseColumnName(name: string): ColumnName | Star {
  const parts: string[] = [];
  const part = /`((?:[^`]|``)*)`(\.|$)|([^`.]+)(\.|$)/y;
  for (let more = name !== ''; more;) {
    const match = part.exec(name);
    if (!match) {
      throw new AnalysisError(
        'INVALID_ATTRIBUTE_NAME_SYNTAX',
        `"${name}" is not a valid column name`,
        {
          hint: 'Put a name with dots in backticks, and double a backtick inside it.',
        },
      );
    }
    more = (match[2] ?? match[4]) === '.';
    if (match[3] === '*' && !more) {
      return { kind: 'star', target: parts };
    }
    parts.push(match[3] ?? match[1].replaceAll('``', '`'));
  }
  return { kind: 'column', parts: parts.length > 0 ? parts : [''] };
}
