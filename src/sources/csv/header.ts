/** Finds the header among a file's first records, below any title rows. */
import { formOf, FORMS } from '../../schema/text-forms.js';
import { plainName } from '../files/columns.js';
import { asIsoDate } from '../spelling/dates.js';
import { asNumber } from '../spelling/numbers.js';
import { isEmpty } from './records.js';
import type { CsvRecord } from './records.js';

const MOST_TITLE_ROWS = 20;

function cellsOf({ fields }: CsvRecord): string[] {
  return fields.map((text) => text.trim()).filter((text) => text !== '');
}

function isValue(given: string): boolean {
  const text = given.trim();
  return (
    text !== '' &&
    (formOf(text) !== FORMS.text || (asNumber(text) ?? asIsoDate(text)) !== undefined)
  );
}

/** How many of the names are in the record. */
export function namesFound({ fields }: CsvRecord, names: readonly string[]): number {
  const present = new Set(fields.map(plainName));
  return names.filter((name) => present.has(plainName(name))).length;
}

/** Rows that are skipped by mistake are lost, so the table below them must be plain to see. */
function looksLikeHeader(records: readonly CsvRecord[], at: number): boolean {
  const [header, names] = [records[at], cellsOf(records[at])];
  const titles = records.slice(0, at).filter((record) => !isEmpty(record));
  const rows = records.slice(at + 1).filter((record) => !isEmpty(record));
  const isSetOff = isEmpty(records[at - 1]);
  const mostCells = Math.min(names.length - 1, isSetOff ? Infinity : Math.max(1, names.length / 2));
  // A header whose first name is blank is how data frames are saved with their index.
  const isTitle = (title: CsvRecord): boolean =>
    cellsOf(title).length <= mostCells &&
    !cellsOf(title).every(isValue) &&
    (title.fields[0] !== '' ||
      header.fields[0] === '' ||
      title.fields.length !== header.fields.length);
  const fitting = rows.filter(({ fields }) => fields.length === header.fields.length);
  if (
    names.length < 2 ||
    names.some(isValue) ||
    !titles.every(isTitle) ||
    fitting.length * 2 <= rows.length
  ) {
    return false;
  }
  const hasTypedColumn = header.fields.some((_, column) =>
    fitting.slice(0, 3).every(({ fields }) => isValue(fields[column])),
  );
  const isHeading = titles.length === 1 && cellsOf(titles[0]).join().includes(' ');
  return isSetOff || hasTypedColumn || (isHeading && names.length > 2);
}

/**
 * The header's index, or -1 if all records are empty.
 *
 * @param names The declared columns, which only the header has all of.
 */
export function headerIndex(
  records: readonly CsvRecord[],
  names: readonly string[] | undefined,
  mayHaveTitle: boolean,
): number {
  const filled = [...records.keys()].filter((at) => !isEmpty(records[at]));
  const candidates = filled.slice(0, mayHaveTitle ? MOST_TITLE_ROWS + 1 : 1);
  const named = names && candidates.find((at) => namesFound(records[at], names) === names.length);
  return named ?? candidates.slice(1).find((at) => looksLikeHeader(records, at)) ?? filled[0] ?? -1;
}
