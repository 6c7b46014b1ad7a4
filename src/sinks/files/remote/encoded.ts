/** Lines in an encoding other than UTF-8. Spark writes the bytes of a string as they are. */
import { quoteText } from '../../../engines/spark/compile/text.js';
import { raiseSql } from '../../../engines/spark/connect/raised.js';
import { bareName } from '../../../schema/text/encodings.js';
import { lacking, LACKING_HINT } from '../encoding.js';
import type { Encoding } from '../encoding.js';

/** The code pages that a cluster writes have no character above it. */
const LAST_CHARACTER = 0x2200;

/** For the text around the rows. */
export function encodedBytes(text: string, encoding: Encoding, place: string): Buffer {
  const bytes = encoding.encode(text);
  if (!bytes) {
    throw lacking(text, 1, { encoding, place, lineSep: '\n', gzip: false });
  }
  return bytes;
}

/** Java knows Latin-1 wherever it runs, so each character first becomes the one that has its byte there. */
function singleBytes(line: string, encoding: Encoding, place: string): string {
  const characters = Array.from({ length: LAST_CHARACTER - 0x80 }, (_, index) =>
    String.fromCharCode(0x80 + index),
  )
    .filter((character) => encoding.encode(character))
    .join('');
  const bytes = encodedBytes(characters, encoding, place).toString('latin1');
  const other = String.raw`[^\x00-\x7f${characters}]`;
  const found = (pattern: string): { sql: string } => ({
    sql: `regexp_extract(${line}, ${quoteText(pattern)}, 0)`,
  });
  const failure = raiseSql({
    errorClass: 'MALFORMED_CHARACTER_CODING',
    reason: [
      `${place}: ${encoding.name} has no "`,
      found(other),
      '", in "',
      found(`.{0,20}?${other}.{0,20}`),
      '"',
    ],
    hint: LACKING_HINT,
  });
  const latin = `translate(${line}, ${quoteText(characters)}, ${quoteText(bytes)})`;
  return `IF(${line} RLIKE ${quoteText(other)}, ${failure}, encode(${latin}, 'ISO-8859-1'))`;
}

/** @param line The name of a column. */
export function encodedSql(line: string, encoding: Encoding, place: string): string {
  if (encoding.isUtf8) {
    return line;
  }
  const [, bits, order = 'be'] = /^utf(16|32)([bl]e)?$/.exec(bareName(encoding.name)) ?? [];
  const bytes = bits
    ? `encode(${line}, 'UTF-${bits === '16' ? `16${order.toUpperCase()}` : bits}')`
    : singleBytes(line, encoding, place);
  return `CAST(${bytes} AS STRING)`;
}
