/** Checks the rows of a table against a schema, and copies them to a file that the engine can scan. */
import type { JsonScan } from '../../plan/scan.js';
import { Misfit } from '../../schema/misfit.js';
import { asNullable } from '../../schema/type-traits.js';
import type { StructField, StructType } from '../../schema/types.js';
import { parseTimestamp } from '../../schema/values/datetime.js';
import { strictReader } from '../../schema/values/strict-text.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import { misfitRow } from '../files/bad-rows.js';
import type { BadRow } from '../files/bad-rows.js';
import type { InputFile } from '../files/input-file.js';
import type { FileRequest } from '../files/request.js';
import { CleanCopy } from '../json/clean-copy.js';
import { patternHint, separatorHint } from '../spelling/hints.js';
import { givenRespell, zoneOf } from '../spelling/options.js';
import type { Cell } from './cells.js';
import { textsOf } from './header.js';
import type { XlsxOptions } from './options.js';
import { columnLetters } from './rows.js';
import type { SheetRow } from './rows.js';
import type { Table } from './table.js';

/** Gives the standard text of a cell's value. */
type CellReader = (cell: Cell | undefined) => string | null | Misfit;

export interface Sifting {
  readonly file: InputFile;
  readonly table: Table;
  readonly schema: StructType;
  /** The column of each field, but for the one that gets the text of bad rows. */
  readonly positions: readonly (number | undefined)[];
  readonly options: XlsxOptions;
  readonly request: FileRequest;
}

function cellReader(
  { dataType: type, nullable }: StructField,
  options: XlsxOptions,
  sessionZone: TimeZone,
): CellReader {
  const zone = zoneOf(options, sessionZone);
  const respell = givenRespell(options, type, zone);
  const read = strictReader(type, sessionZone);
  const standardText = ({ kind, text, shown = text }: Cell): string | undefined => {
    if (type.kind === 'string' || text.trim() === '') {
      return shown;
    }
    const respelled = respell && kind === 'text' ? respell(text.trim()) : text;
    return type.kind === 'timestamp' && respelled !== undefined && zone !== sessionZone
      ? parseTimestamp(respelled.trim(), zone)?.toJSON()
      : respelled;
  };
  return (cell) => {
    if (cell?.problem !== undefined) {
      return new Misfit(
        cell.problem,
        'Correct the cell in Excel, and save the workbook.',
        cell.text,
      );
    }
    const isTooFine = cell?.rounded !== undefined && read(cell.text) === undefined;
    const text = isTooFine ? cell.rounded : cell && standardText(cell);
    const value = cell ? (text === undefined ? text : read(text)) : null;
    if (value === undefined) {
      const given = cell?.text ?? '';
      return Misfit.of(given, type, patternHint(given, type) ?? separatorHint(given, type));
    }
    return value !== null ? (text as string) : nullable ? null : Misfit.missing();
  };
}

const rawOf = (row: SheetRow): string => JSON.stringify(textsOf(row));

function badRow(misfit: Misfit, row: SheetRow, position: number): BadRow {
  const bad = misfitRow(misfit, row.number, rawOf(row));
  return { ...bad, reason: `${bad.reason} (cell ${columnLetters(position)}${row.number})` };
}

/** Without a header, nothing but the schema says how wide the table is. */
function overflow(row: SheetRow, width: number): BadRow | undefined {
  const position = row.cells.length - 1;
  const problem = `has a value beyond the ${width} columns of the schema`;
  return position < width
    ? undefined
    : badRow(new Misfit(problem, 'Declare that column too.'), row, position);
}

export async function sift(sifting: Sifting): Promise<JsonScan | undefined> {
  const { file, table, schema, positions, options, request } = sifting;
  const { badRows, scratch, timeZone } = request;
  const readers = schema.fields.map((field) => cellReader(field, options, timeZone));
  const width = options.header ? Infinity : positions.filter((at) => at !== undefined).length;
  const corruptAt = schema.fields.findIndex(({ name }) => name === badRows.corruptColumn);
  const [log, copy] = [badRows.logOf(file), new CleanCopy(scratch)];
  let rowCount = 0;
  for await (const rows of table.rows) {
    for (const row of rows) {
      let fault = overflow(row, width);
      const texts = readers.map((read, at) => {
        const position = positions[at];
        const text = position === undefined ? null : read(row.cells[position]);
        if (!(text instanceof Misfit)) {
          return text;
        }
        fault ??= badRow(text.in(schema.fields[at].name), row, position as number);
        return null;
      });
      rowCount++;
      if (fault) {
        log.add(fault);
      }
      if (fault && corruptAt >= 0) {
        texts[corruptAt] = fault.raw;
      }
      if (!fault || badRows.keepsRows) {
        copy.add(JSON.stringify({ ...texts }));
      }
    }
    await copy.flushIfFull();
  }
  log.close(rowCount);
  return (await copy.finish()).scan(badRows.keepsRows ? asNullable(schema) : schema, true);
}
