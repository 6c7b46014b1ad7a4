/** Finds the place in the file that an error about SQL or a schema means. */
import { fromDDL } from '../schema/ddl.js';
import { ParseError } from '../schema/errors.js';
import type { AnalysisError } from '../schema/errors.js';
import { escapeRegex } from '../schema/regex/escape.js';
import type { StructType } from '../schema/types.js';
import { checkedAt, Mistake } from './errors.js';
import type { Position } from './errors.js';
import { scalarsIn } from './yaml/tree.js';
import type { Scalar, Tree } from './yaml/tree.js';

const STRINGS_AND_COMMENTS = /'(?:[^'\\]|\\.)*'|--[^\n]*|\/\*.*?\*\//gs;

const SCHEMA_HINT =
  'Put commas between the columns, and backticks around a name with spaces or signs: id int, `Unit price` decimal(8,2).';

/** Reports a syntax error at its place in the file, and without its excerpt of the text. */
export function parsedIn<Result>(scalar: Scalar, parse: () => Result): Result {
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof ParseError)) {
      throw error;
    }
    const linesBefore = scalar.text.split('\n').slice(0, error.line - 1);
    const offset = linesBefore.reduce((sum, line) => sum + line.length + 1, error.column - 1);
    const remedy = error.reason.includes('previousScheduled')
      ? 'Give the pipeline a schedule.'
      : 'Declare it under params.';
    const hint = error.errorClass === 'UNBOUND_SQL_PARAMETER' ? remedy : undefined;
    const reason = error.reason.replace(/ \(line \d+, column \d+\)$/, '');
    throw new Mistake(scalar.positionAt(offset), reason, hint);
  }
}

/** @param ddl The scalar's text, with its placeholders filled in. */
export function schemaIn(scalar: Scalar, ddl: string): StructType {
  try {
    return checkedAt(scalar.position, () => parsedIn(scalar, () => fromDDL(ddl)));
  } catch (error) {
    throw error instanceof Mistake && /^(?:Expected|Unknown type)/.test(error.reason)
      ? new Mistake(error.position, error.reason, error.hint ?? SCHEMA_HINT)
      : error;
  }
}

/** The first place where a name stands as a whole word, if possible after the pattern `lead`. */
export function positionOfName(tree: Tree, name: string, lead = ''): Position | undefined {
  const escaped = escapeRegex(name);
  const pattern = new RegExp(`(?<=${lead})(?<![\\w:])${escaped}(?!\\w)`, 'i');
  for (const scalar of scalarsIn(tree)) {
    const code = scalar.text.replace(STRINGS_AND_COMMENTS, (text) => ' '.repeat(text.length));
    const offset = code.search(pattern);
    if (offset >= 0) {
      return scalar.positionAt(offset);
    }
  }
  return lead === '' ? undefined : positionOfName(tree, name);
}

/** Plan nodes have no positions, so this looks for the name that the error quotes. */
export function positionOfError(tree: Tree, error: AnalysisError): Position {
  const name = /"([^"]+)"/.exec(error.reason)?.[1];
  return (name === undefined ? undefined : positionOfName(tree, name)) ?? tree.position;
}
