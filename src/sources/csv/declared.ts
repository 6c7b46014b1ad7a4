/** Reads a file under types that are known. */
import type { CsvScan } from '../../plan/scan.js';
import { DataError } from '../../schema/errors.js';
import { quoteValue } from '../../schema/misfit.js';
import type { Doubt } from '../spelling/spelling.js';
import { checkedScan } from './check.js';
import { mayBeSpelled, withGivenSpelling } from './columns.js';
import type { Column } from './columns.js';
import { numbersOf, survey, witnessOf } from './survey.js';
import type { Table } from './table.js';

function doubtError(
  file: string,
  column: string,
  { text, line, readings, remedy }: Doubt,
): DataError {
  return new DataError(
    'AMBIGUOUS_INPUT',
    `${file}:${line}: in column "${column}", ${quoteValue(text)} ${readings}`,
    {
      hint: `${remedy}.`,
    },
  );
}

export function isOpenToSpelling({ field, respell }: Column): boolean {
  return !respell && !['string', 'binary', 'void'].includes(field.dataType.kind);
}

export async function withFoundSpellings(table: Table): Promise<Column[]> {
  const { layout, columns, request } = table;
  const witnesses = columns.filter(isOpenToSpelling).map(witnessOf);
  await survey(table, witnesses);
  const verdicts = new Map(
    witnesses.map((each) => [each.column, each.verdict(numbersOf(witnesses))]),
  );
  return columns.map((column) => {
    const verdict = verdicts.get(column);
    if (verdict && !('respell' in verdict)) {
      const { name, lineOffset = 0 } = layout.file;
      throw doubtError(name, column.field.name, { ...verdict, line: verdict.line + lineOffset });
    }
    if (verdict) {
      request.note(layout.file.name, `column "${column.field.name}" ${verdict.guess}`);
    }
    return verdict ? { ...column, respell: verdict.respell, style: verdict.style } : column;
  });
}

export async function scanDeclared(given: Table): Promise<CsvScan> {
  const { options, request } = given;
  const columns = given.columns.map((column) =>
    withGivenSpelling(column, options, request.timeZone),
  );
  const table = { ...given, columns };
  const otherSpelling = new Error('A value may be spelled in another way');
  try {
    return await checkedScan(table, ({ field, respell }, text) => {
      if (!respell && mayBeSpelled(text, field.dataType)) {
        throw otherSpelling;
      }
    });
  } catch (error) {
    if (error !== otherSpelling) {
      throw error;
    }
    return checkedScan({ ...table, columns: await withFoundSpellings(table) });
  }
}
