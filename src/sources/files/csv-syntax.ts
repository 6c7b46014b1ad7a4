/**
 * Checks the syntax of a CSV file before it is read. Left alone, both the engine's scanner and
 * csv-parse would pass over some faults, and change the values around them.
 */
import type { CsvDialect } from '../../schema/csv-options.js';
import { DataError } from '../../schema/errors.js';
import { CsvGrammar, endOf } from './csv-grammar.js';
import type { Fault, RawRecord } from './csv-grammar.js';
import { lineAt, textOf } from './paths-as-text.js';

/** In characters, of up to three bytes each. The engine's scanner takes 16 MB. */
const LONGEST_RECORD = 4 * 1024 * 1024;

interface FoundRecord extends RawRecord {
  /** The number of characters in the file before it. */
  readonly offset: number;
}

async function malformed(path: string, { at, why, hint }: Fault): Promise<DataError> {
  const place = `${path}:${await lineAt(path, at)}`;
  return new DataError('MALFORMED_RECORD_IN_PARSING', `${place}: ${why}`, { hint });
}

/** @param skipped Gives the pattern of the records that need not be looked at one by one. */
async function* recordsOf(
  path: string,
  grammar: CsvGrammar,
  skipped?: () => RegExp | undefined,
): AsyncGenerator<FoundRecord> {
  let [text, offset] = ['', 0];
  let open: Fault | undefined;
  for await (const piece of textOf({ path })) {
    text += piece;
    open = undefined;
    let start = 0;
    while (!open) {
      const pattern = text.length < LONGEST_RECORD ? skipped?.() : undefined;
      start = pattern ? endOf(pattern, text, start) : start;
      if (start === text.length) {
        break;
      }
      const record = grammar.record(text, start);
      if (!('why' in record)) {
        yield { ...record, offset: offset + start };
        start = record.end;
        continue;
      }
      open = { ...record, at: offset + record.at };
      if (!open.unfinished) {
        throw await malformed(path, open);
      }
    }
    [text, offset] = [text.slice(start), offset + start];
    if (open && text.length > LONGEST_RECORD) {
      throw await malformed(path, { ...open, why: 'a quote is still open after 4 MB' });
    }
  }
  if (open) {
    throw await malformed(path, open);
  }
}

function isBlank({ fields }: RawRecord): boolean {
  return fields.length === 1 && fields[0] === '';
}

/** The fields of the first line that is not blank. */
export async function firstFields(
  path: string,
  dialect: CsvDialect,
): Promise<string[] | undefined> {
  const grammar = new CsvGrammar(dialect);
  for await (const record of recordsOf(path, grammar)) {
    if (!isBlank(record)) {
      return record.fields.map((field) => grammar.unquote(field));
    }
  }
  return undefined;
}

export interface CsvTraits {
  /** Whether the engine's scanner reads the file exactly. */
  readonly isPlain: boolean;
  /** Whether a quoted field holds a line break. */
  readonly multiLine: boolean;
}

/** Throws at the first malformed record. */
export async function checkCsv(
  path: string,
  dialect: CsvDialect,
  width: number,
): Promise<CsvTraits> {
  const grammar = new CsvGrammar(dialect);
  let [isPlain, multiLine, usualEnd] = [true, false, '\n'];
  let plainRecords: RegExp | undefined;
  for await (const record of recordsOf(path, grammar, () => plainRecords)) {
    const { fields, lineEnd, offset } = record;
    if (fields.length !== width && !isBlank(record)) {
      throw await malformed(path, {
        at: offset,
        why: `the row has ${fields.length} ${fields.length === 1 ? 'field' : 'fields'}, but should have ${width}`,
        hint: `Check that the separator is ${JSON.stringify(dialect.sep)}, and that a field which holds it is in quotes.`,
      });
    }
    const content = fields.join(dialect.sep);
    if (!plainRecords) {
      // The engine takes the first line for the header, and the first line break for the usual one.
      isPlain = /^[^\r\n]+$/.test(content);
      usualEnd = lineEnd || usualEnd;
      plainRecords = grammar.plainRecords(width, usualEnd, false);
    }
    if (!multiLine && /[\r\n]/.test(content)) {
      multiLine = true;
      plainRecords = grammar.plainRecords(width, usualEnd, true);
    }
    const line = content + (lineEnd || usualEnd);
    isPlain &&= line.length < LONGEST_RECORD && endOf(plainRecords, line, 0) === line.length;
  }
  // The engine refuses a nullValue such as \N if the backslash is also the escape character.
  isPlain &&= dialect.escape === '' || !dialect.nullValue.includes(dialect.escape);
  return { isPlain, multiLine };
}
