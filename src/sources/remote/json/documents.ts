/** The records of an array, or of objects in a row, wherever their lines end. */
import { quoteText } from '../../../engines/spark/compile/text.js';
import { query } from '../../../engines/spark/frames.js';
import { refusal } from '../../../engines/spark/limit.js';
import type { JsonFile } from '../../json/layout.js';
import type { JsonOptions } from '../../json/options.js';
import { recordsOf } from '../../json/records.js';
import { Shortcut } from '../../json/shortcut.js';
import { numbered } from '../../json/sieve.js';
import type { RemoteText } from '../heads.js';
import { LIMITS } from '../limits.js';
import { breaksIn, fitsInMemory, recordsIn, wholeTexts } from '../records.js';
import type { Records } from '../records.js';
import type { RemoteRequest } from '../request.js';
import { allExtracted, extracted, matches } from '../sql.js';
import { objectPattern, SPACE, valuePattern } from './syntax.js';

export type RemoteJson = JsonFile & RemoteText;

/** How deep a record may be nested for its end to be found. */
const DEEPEST = 100;
const VALUE = valuePattern(DEEPEST);
const OBJECT = objectPattern(DEEPEST);
const ARRAY = String.raw`\[${SPACE}(?:${VALUE}${SPACE}(?:,${SPACE}(?!\])|(?=\])))*+\]`;
/** An array after an object and a comma would be taken for a record. */
const DOCUMENT = String.raw`(?!${SPACE},)(?:[ \t\r\n,]++|${OBJECT}(?!${SPACE},${SPACE}\[)|${ARRAY})*+`;
/** What stands before a record: a comma, or else whatever ends one array and starts the next. */
const GAP = String.raw`(?:${SPACE},${SPACE}|(?:[ \t\r\n,\]]++|\[${SPACE}\])*+(?:\[${SPACE})?)`;

/**
 * For a file whose structure the cluster cannot follow. The client reads it up to the fault, to name
 * it. If there is none, the file is one that only the client can read.
 */
export async function failOn(
  file: RemoteJson,
  options: JsonOptions,
  { badRows }: RemoteRequest,
): Promise<never> {
  let count = 0;
  for await (const { entries } of recordsOf(file, options, new Shortcut(() => undefined))) {
    for (const entry of entries) {
      count++;
      if (typeof entry !== 'string' && !('json' in entry) && !badRows.goesOn) {
        badRows.logOf(file).add(numbered(entry, file, count));
      }
    }
  }
  throw refusal(
    LIMITS.lenientDocuments,
    `Reading ${file.name}, whose records are not plain to see,`,
  );
}

export async function requireDocuments(
  files: readonly RemoteJson[],
  options: JsonOptions,
  request: RemoteRequest,
): Promise<void> {
  const large = files.find((file) => !fitsInMemory(file));
  if (large) {
    throw refusal(
      LIMITS.largeDocuments,
      `Reading ${large.name}, which is large and not JSON lines,`,
    );
  }
  const hasComment = String.raw`\A(?:"(?:[^"\\]++|\\.)*+"|[^"/]++)*+/`;
  const isLenient = options.allowComments ? `text RLIKE ${quoteText(hasComment)}` : 'FALSE';
  const faulty = query(
    [wholeTexts(files)],
    (table) =>
      `SELECT min(file) FROM ${table} WHERE NOT isSound OR ${isLenient} OR NOT ${matches('text', DOCUMENT)}`,
  );
  for await (const [index] of request.rowsOf(faulty, 'file int')) {
    const file = files.find((each) => each.index === index);
    if (file) {
      await failOn(file, options, request);
    }
  }
}

export function documentRecords(files: readonly RemoteJson[]): Records {
  return recordsIn(files, wholeTexts(files), {
    pieces: (text) => allExtracted(text, String.raw`\G(${GAP}${VALUE})`),
    record: (piece) => extracted(piece, String.raw`\A${GAP}(${VALUE})\z`),
    ownLine: (piece) => `1 + ${breaksIn(extracted(piece, String.raw`\A(${GAP})${VALUE}\z`))}`,
    lineCount: breaksIn,
  });
}
