/** Finds the table in a workbook: its sheet, its header and its rows. */
import { basename } from 'node:path';
import { DataError } from '../../schema/errors.js';
import { quoteValue } from '../../schema/misfit.js';
import { suggest } from '../../schema/suggest.js';
import { plainName } from '../files/columns.js';
import type { InputFile } from '../files/input-file.js';
import type { FileRequest } from '../files/request.js';
import type { Note } from '../source.js';
import { Archive } from './archive.js';
import { findHeader, textsOf } from './header.js';
import type { XlsxOptions } from './options.js';
import { rowsOf } from './rows.js';
import type { SheetRow } from './rows.js';
import { readWorkbook } from './workbook.js';
import type { Sheet, Workbook } from './workbook.js';

const SAMPLE_ROWS = 100;

export interface Table {
  /** The file, and the header's row. */
  readonly place: string;
  /** The header's texts from column A on. Without a header there are none. */
  readonly titles: readonly string[];
  readonly rows: AsyncIterable<readonly SheetRow[]>;
}

function chosenSheet({ archive, sheets }: Workbook, wanted: string | undefined, note: Note): Sheet {
  const names = sheets.map(({ name }) => name);
  const visible = sheets.filter(({ isVisible }) => isVisible);
  const sheet =
    wanted === undefined
      ? visible.at(0)
      : (sheets.find(({ name }) => name === wanted) ??
        sheets.find(({ name }) => plainName(name) === plainName(wanted)) ??
        sheets.find((_, at) => String(at + 1) === wanted));
  if (!sheet) {
    const lack = wanted === undefined ? 'no visible sheet of cells' : `no sheet "${wanted}"`;
    throw new DataError('SHEET_NOT_FOUND', `${archive.name} has ${lack}`, {
      hint:
        names.length > 0 ? suggest(wanted ?? '', names, 'sheets') : 'Check that it is a workbook.',
    });
  }
  if (wanted === undefined && visible.length > 1) {
    const others = visible.slice(1).map(({ name }) => `"${name}"`);
    note(
      archive.name,
      `the sheet "${sheet.name}" is read, and not ${others.join(', ')}. Set sheet to choose`,
      { sheet: sheet.name },
    );
  }
  return sheet;
}

/** The first rows from this number on. */
async function sampleOf(blocks: AsyncIterator<SheetRow[]>, from: number): Promise<SheetRow[]> {
  const sample: SheetRow[] = [];
  while (sample.length < SAMPLE_ROWS) {
    const block = await blocks.next();
    if (block.done) {
      break;
    }
    sample.push(...block.value.filter(({ number }) => number >= from));
  }
  return sample;
}

function headerOf(
  name: string,
  sample: readonly SheetRow[],
  { headerRow }: XlsxOptions,
  { schema, badRows, note }: FileRequest,
): SheetRow | undefined {
  if (headerRow !== undefined) {
    if (sample[0]?.number !== headerRow) {
      throw new DataError('SCHEMA_MISMATCH', `${name}:${headerRow}: the header's row is empty`, {
        hint: 'Set headerRow to the number that Excel shows beside the header.',
      });
    }
    return sample[0];
  }
  const names = schema?.fieldNames().filter((each) => each !== badRows.corruptColumn);
  const header = findHeader(sample.slice(0, SAMPLE_ROWS), names);
  if (header && header !== sample[0]) {
    const title = quoteValue(textsOf(sample[0]).join(' ').trim());
    note(
      `${name}:${header.number}`,
      `this is taken for the header, and the title above it (${title}) is skipped. Set headerRow if that is wrong`,
      { headerRow: header.number },
    );
  }
  return header;
}

/** Excel keeps such a file beside a workbook while that is open. */
function isLockFile({ name }: InputFile): boolean {
  return basename(name).startsWith('~$');
}

/** Gives nothing, without calling `use`, if there is neither a header nor a row. */
export async function withTable<Result>(
  file: InputFile,
  options: XlsxOptions,
  request: FileRequest,
  use: (table: Table) => Promise<Result>,
): Promise<Result | undefined> {
  if (file.size === 0 || (isLockFile(file) && request.files.length > 1)) {
    return undefined;
  }
  const archive = await Archive.open(file, options.maxInflation);
  let blocks: AsyncGenerator<SheetRow[]> | undefined;
  try {
    const workbook = await readWorkbook(archive);
    const sheet = chosenSheet(workbook, options.sheet, request.note);
    const rest = (blocks = rowsOf(workbook, sheet));
    const sample = await sampleOf(rest, options.headerRow ?? 0);
    const header = options.header ? headerOf(file.name, sample, options, request) : undefined;
    const first = sample.slice(header ? sample.indexOf(header) + 1 : 0);
    const rows = async function* (): AsyncGenerator<readonly SheetRow[]> {
      yield first;
      yield* rest;
    };
    const titles = header ? textsOf(header).map((title) => title.trim()) : [];
    const place = `${file.name}:${(header ?? sample.at(0))?.number}`;
    return sample.length === 0 ? undefined : await use({ place, titles, rows: rows() });
  } finally {
    await blocks?.return(undefined);
    archive.close();
  }
}
