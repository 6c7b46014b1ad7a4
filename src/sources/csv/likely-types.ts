/** Inference for large files: the types of the first rows hold if vetting bears them out. */
import type { CsvScan } from '../../plan/scan.js';
import { formOf, FORMS, typeOfForms } from '../../schema/text-forms.js';
import { StringType, StructField } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { DATE, OFFSET, TIME } from '../spelling/plain-times.js';
import { isWorthVetting } from '../vetting/worth.js';
import type { Table } from './table.js';
import { allMatch, sampleOf, vetted } from './vetted.js';

const SHORT_WHOLE = String.raw`0|-?[1-9]\d{0,14}`;

/** For each type, values that leave it as it is once one value has called for it. */
export const WITHIN_TYPE: Readonly<Partial<Record<DataType['kind'], string>>> = {
  integer: String.raw`(?:0|-?(?:[1-9]\d{0,8}|1\d{9}))`,
  long: String.raw`(?:0|-?(?:[1-9]\d{0,17}|[1-8]\d{18}))`,
  // A double holds 15 digits.
  double: String.raw`(?:${SHORT_WHOLE}|-?(?![\d.]{17})(?:0|[1-9]\d*)\.\d+)`,
  boolean: '(?:true|false|TRUE|FALSE|True|False)',
  date: DATE,
  timestamp: `${DATE}(?:${TIME}${OFFSET}?)?`,
};

/** Gives nothing if the first rows leave the type open, or have values that take a closer look. */
export function likelyType(texts: readonly string[]): DataType | undefined {
  const forms = texts.reduce((all, text) => all | formOf(text), 0);
  if (forms & FORMS.text) {
    return StringType;
  }
  const type = typeOfForms(forms);
  const pattern = type && WITHIN_TYPE[type.kind];
  return pattern !== undefined && allMatch(texts, pattern) ? type : undefined;
}

export interface Confirmed {
  readonly scans: readonly CsvScan[];
  /** Missing for a column whose type is still to be found. */
  readonly types: readonly (DataType | undefined)[];
}

/** Takes the types of the first rows, if every other row bears them out. */
export async function confirmLikelyTypes(tables: readonly Table[]): Promise<Confirmed | undefined> {
  if (!tables.every(({ layout, request }) => isWorthVetting(layout.file, request))) {
    return undefined;
  }
  const types = tables[0].columns.map((column) => likelyType(sampleOf(tables[0], column)));
  const patterns = types.map((type = StringType) => WITHIN_TYPE[type.kind] ?? '');
  const scans: CsvScan[] = [];
  for (const table of tables) {
    const columns = table.columns.map((column, index) => ({
      ...column,
      field: new StructField(column.field.name, types[index] ?? StringType),
    }));
    const scan = await vetted({ ...table, columns }, patterns);
    if (!scan) {
      return undefined;
    }
    const bare = scan.bare?.map((isBare, index) => isBare && types[index] !== undefined);
    scans.push({ ...scan, bare, isPlain: !types.includes(undefined) });
  }
  return { scans, types };
}
