/** The records of CSV files whose lines do not each stand by themselves. */
import { raiseSql } from '../../../engines/spark/connect/raised.js';
import { query } from '../../../engines/spark/frames.js';
import type { Frame } from '../../../plan/frame.js';
import type { Layout } from '../../csv/layout.js';
import { fileNameSql } from '../file-frames.js';
import type { RemoteText } from '../heads.js';
import { breaksIn, fitsInMemory, linesOf, recordsIn, wholeTexts } from '../records.js';
import type { Records } from '../records.js';
import type { RemoteRequest } from '../request.js';
import { afterLines, Syntax } from './syntax.js';

/**
 * A large file as texts that each end outside quotes. A line leaves the state of the quotes as it
 * is, turns it over, or sets it whatever it was. So the state after a line is that of the last one
 * that sets it, turned over as often as the lines since then do.
 */
function closedTexts(files: readonly RemoteText[], layout: Layout, request: RemoteRequest): Frame {
  const syntax = new Syntax(layout.syntax);
  const [{ maxLineLength }] = files;
  const tooLong = raiseSql({
    errorClass: 'LINE_TOO_LONG',
    reason: [
      { sql: fileNameSql(request) },
      ':',
      { sql: 'start' },
      `: a quote is not closed within ${maxLineLength} bytes`,
    ],
    hint: 'Close the quote, set multiLine to false if no field has a line break, or raise maxLineLength.',
  });
  const order = 'OVER (PARTITION BY file ORDER BY block, id ROWS UNBOUNDED PRECEDING)';
  const counts = `${layout.syntax.multiLine} AND number > ${layout.skippedLines}`;
  const steps = [
    `row_number() ${order} AS number, sum(octet_length(text) + 1L) ${order} AS bytes`,
    `${counts} AND ${syntax.isOpen('text')} AS opens, ${counts} AND ${syntax.staysOpen('text')} AS stays`,
    `count_if(opens AND NOT stays) ${order} AS turns`,
    `(turns + coalesce(last(IF(opens = stays, turns + IF(opens, 1, 0), NULL), TRUE) ${order}, 0)) % 2 = 1 AS isOpen`,
    `number = 1 OR NOT (number <= ${layout.skippedLines} OR lag(isOpen) OVER (PARTITION BY file ORDER BY block, id)) AS starts`,
    `max(IF(starts, number, NULL)) ${order} AS start,
      bytes - max(IF(starts, bytes - octet_length(text), NULL)) ${order} AS length`,
  ];
  // With only a line feed as the separator, a carriage return stays in its text.
  return query(
    [linesOf(files, '\n').numbered],
    (
      table,
    ) => `SELECT file, start, array_join(transform(array_sort(collect_list(struct(number, text))), x -> concat(x.text, '\\n')), '') AS text
      FROM ${steps.reduce((from, items) => `(SELECT *, ${items} FROM ${from})`, table)}
      WHERE IF(length > ${maxLineLength}, ${tooLong}, TRUE)
      GROUP BY file, start SORT BY file, start`,
  );
}

/** @param files All fit in memory, or none does. */
export function spanningRecords(
  files: readonly RemoteText[],
  layout: Layout,
  request: RemoteRequest,
): Records {
  const { skippedLines } = layout;
  const syntax = new Syntax(layout.syntax);
  const texts = fitsInMemory(files[0]) ? wholeTexts(files) : closedTexts(files, layout, request);
  return recordsIn(files, texts, {
    pieces: (text) => syntax.records(`IF(start = 1, ${afterLines(text, skippedLines)}, ${text})`),
    record: (piece) => piece,
    ownLine: () => String(skippedLines + 1),
    lineCount: (piece) => `1 + IF(${syntax.hasSoundQuotes(piece)}, ${breaksIn(piece)}, 0)`,
  });
}
