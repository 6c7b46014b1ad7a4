import { headerIndex } from '../csv/header.js';
import type { CsvRecord } from '../csv/records.js';
import type { SheetRow } from './rows.js';

export function textsOf({ cells }: SheetRow): string[] {
  return cells.map((cell) => cell?.shown ?? cell?.text ?? '');
}

function recordOf(texts: readonly string[], width: number, line: number): CsvRecord {
  const fields = Array.from({ length: width }, (_, at) => texts[at] ?? '');
  return { fields, quoted: [], line, nextLine: line + 1, raw: fields.join(), lineEnd: '\n' };
}

/**
 * Finds the header among a sheet's first rows, by the rules for CSV.
 *
 * @param names The declared columns.
 */
export function findHeader(
  rows: readonly SheetRow[],
  names: readonly string[] | undefined,
): SheetRow | undefined {
  const width = Math.max(0, ...rows.map(({ cells }) => cells.length));
  const records = rows.flatMap((row, at) => [
    ...(at > 0 && row.number > rows[at - 1].number + 1 ? [recordOf([], width, 0)] : []),
    recordOf(textsOf(row), width, row.number),
  ]);
  const line = records[headerIndex(records, names, true)]?.line;
  return rows.find(({ number }) => number === line);
}
