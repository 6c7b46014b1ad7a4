/** One pass over a CSV file, which skips the lines that are sure to be good and judges the others. */
import type { CsvScan } from '../../plan/scan.js';
import { MOST_BYTES_PER_CHARACTER, USUAL_LINE_BYTES } from '../text/bytes.js';
import { CleanCopy, STANDARD_DIALECT } from './clean-copy.js';
import type { Column } from './columns.js';
import { plainValues, shortcutFor, suitsEngine } from './plain-lines.js';
import { isBlank, LONGEST_MATCH, recordsOf } from './records.js';
import { EMPTY_ROWS_NOTE, isRow, RowCheck } from './row-check.js';
import { lineEndOf, plainRecords, scanOf, startsPlain } from './scan.js';
import type { Table } from './table.js';

/** Sees each value that its column cannot read, before its row is taken for bad. */
export type OnUnread = (column: Column, text: string) => void;

/** Gives nothing as soon as it meets what the engine would not read right. */
export async function siftInPlace(table: Table): Promise<CsvScan | undefined> {
  const { layout, columns, options, request } = table;
  const { file, syntax, skippedLines } = layout;
  const [lineEnd, isPlain] = [lineEndOf(layout), plainRecords(layout)];
  if (!startsPlain(layout)) {
    return undefined;
  }
  const check = new RowCheck(layout, columns, options, request.timeZone);
  const shortcut = shortcutFor(layout, columns, options, lineEnd);
  const hasPlainValues = plainValues(columns);
  let [rowCount, multiLine] = [0, false];
  // Columns of text may get their types later, by inference.
  let arePlain = columns.some(({ field }) => field.dataType.kind !== 'string');
  for await (const items of recordsOf(file, syntax, skippedLines, shortcut)) {
    for (const item of items) {
      if ('text' in item) {
        rowCount += item.rowCount;
      } else if (isRow(item, layout)) {
        const { bad, isStandard } = check.of(item);
        if (bad || !isStandard || !isPlain(item)) {
          return undefined;
        }
        rowCount++;
        multiLine ||= item.nextLine > item.line + 1;
        arePlain &&= hasPlainValues(
          item.fields.map((text) => (text === syntax.nullValue ? '' : text)),
        );
      } else if (item.raw !== '' || item.lineEnd !== lineEnd) {
        return undefined;
      }
    }
  }
  request.badRows.logOf(file).close(rowCount);
  return { ...scanOf(table), rowCount, multiLine, isPlain: arePlain };
}

export async function siftIntoCopy(
  table: Table,
  path: string,
  onUnread: OnUnread,
): Promise<CsvScan> {
  const { layout, columns, options, request } = table;
  const { file, syntax, width } = layout;
  const { badRows, note, timeZone } = request;
  const scan = scanOf(table);
  const keepsLines = suitsEngine(syntax) && syntax.quote !== '' && syntax.escape !== '';
  const dialect = keepsLines ? { ...scan.dialect, header: true } : STANDARD_DIALECT;
  const lineEnd = keepsLines ? lineEndOf(layout) : '\n';
  const padding = scan.positions.includes(-1) ? 1 : 0;
  const copy = new CleanCopy(path, dialect, lineEnd, width, padding);
  const [check, log] = [new RowCheck(layout, columns, options, timeZone), badRows.logOf(file)];
  const shortcut = keepsLines ? shortcutFor(layout, columns, options, lineEnd) : undefined;
  let [rowCount, multiLine, longest] = [0, false, 0];
  for await (const items of recordsOf(file, syntax, layout.skippedLines, shortcut)) {
    for (const item of items) {
      if ('text' in item) {
        rowCount += item.rowCount;
        copy.addLines(item.text);
      } else if (isRow(item, layout)) {
        const { texts, bad, unread } = check.of(item);
        unread.forEach(([column, text]) => onUnread(column, text));
        rowCount++;
        if (bad) {
          log.add(bad);
        }
        if (!bad || badRows.keepsRows) {
          copy.add(padding === 0 ? texts : [...texts, bad ? item.raw : null]);
          multiLine ||= /[\r\n]/.test(item.raw + options.emptyValue);
          longest = Math.max(longest, item.raw.length);
        }
      } else if (!isBlank(item) && options.skipEmptyRows === undefined) {
        note(`${file.name}:${item.line + (file.lineOffset ?? 0)}`, EMPTY_ROWS_NOTE);
      }
    }
    await copy.flush();
  }
  await copy.flush(0);
  log.close(rowCount);
  return {
    ...scan,
    files: [path],
    requireUnchanged: undefined,
    gzip: false,
    dialect,
    multiLine,
    // A bad row stands there twice.
    lineBytes: Math.max(
      USUAL_LINE_BYTES,
      MOST_BYTES_PER_CHARACTER * (1 + padding) * longest + LONGEST_MATCH,
    ),
    width: width + padding,
    positions: scan.positions.map((position) => (position < 0 ? width : position)),
  };
}
