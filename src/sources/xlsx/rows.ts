/** The rows of a sheet that have a value, block by block. */
import type { Attributes, XmlListener } from './archive.js';
import { faultCell, isoCell, numberCell, textCell } from './cells.js';
import type { Cell } from './cells.js';
import { RichText } from './workbook.js';
import type { Sheet, Workbook } from './workbook.js';

const LETTER_COUNT = 26;
const BEFORE_A = 'A'.charCodeAt(0) - 1;
const MOST_COLUMNS = 16_384;
const GENERAL = { kind: 'number' } as const;

export interface SheetRow {
  /** As Excel numbers it. */
  readonly number: number;
  /** From column A to the last with a value. */
  readonly cells: readonly (Cell | undefined)[];
}

export function columnLetters(position: number): string {
  const before = Math.floor(position / LETTER_COUNT);
  const last = String.fromCharCode(BEFORE_A + 1 + (position % LETTER_COUNT));
  return before > 0 ? columnLetters(before - 1) + last : last;
}

function columnOf(reference: string): number {
  let number = 0;
  for (let at = 0; reference.charCodeAt(at) > BEFORE_A; at++) {
    number = number * LETTER_COUNT + reference.charCodeAt(at) - BEFORE_A;
  }
  return number - 1;
}

class RowReader implements XmlListener {
  readonly rows: SheetRow[] = [];
  private readonly inline = new RichText();
  private number = 0;
  private cells: (Cell | undefined)[] = [];
  private column = -1;
  private attributes: Attributes = {};
  private element: string | undefined;
  private stored: string | undefined;
  private formula: string | undefined;
  private isInData = false;

  constructor(private readonly workbook: Workbook) {}

  open(name: string, attributes: Attributes): void {
    this.isInData ||= name === 'sheetData';
    if (!this.isInData) {
      return;
    }
    this.element = name;
    if (name === 'c') {
      this.attributes = attributes;
      this.column = attributes.r === undefined ? this.column + 1 : columnOf(attributes.r);
      this.stored = this.formula = undefined;
    } else if (name === 'v') {
      this.stored = '';
    } else if (name === 'f') {
      this.formula = '=';
    } else if (name === 'row') {
      this.number = Number(attributes.r ?? this.number + 1);
      [this.cells, this.column] = [[], -1];
    } else {
      this.inline.open(name);
    }
  }

  text(text: string): void {
    if (this.element === 'v') {
      this.stored += text;
    } else if (this.element === 'f') {
      this.formula += text;
    } else {
      this.inline.text(text);
    }
  }

  close(name: string): void {
    this.isInData &&= name !== 'sheetData';
    this.element = undefined;
    this.inline.close(name);
    if (this.isInData && name === 'c') {
      this.add(this.cell());
    } else if (this.isInData && name === 'row' && this.cells.length > 0) {
      this.rows.push({ number: this.number, cells: this.cells });
    }
  }

  private add(cell: Cell | undefined): void {
    const { cells, column } = this;
    if (cell === undefined || (cell.kind === 'text' && cell.text === '')) {
      return;
    }
    if (column < 0 || column >= MOST_COLUMNS || cells[column] !== undefined) {
      throw new Error(`row ${this.number} has a cell in a place that is taken or does not exist`);
    }
    while (cells.length < column) {
      cells.push(undefined);
    }
    cells[column] = cell;
  }

  private cell(): Cell | undefined {
    const { strings, formats, from1904 } = this.workbook;
    const { t: type = 'n', s: style = '0' } = this.attributes;
    const inline = this.inline.take();
    if (this.formula !== undefined && inline === '' && this.lacksResult(type)) {
      return faultCell(this.formula, 'has a formula that was never calculated');
    }
    if (type === 'inlineStr' || type === 'str') {
      return textCell(inline || (this.stored ?? ''));
    }
    const stored = this.stored?.trim() ?? '';
    const format = formats[Number(style)] ?? GENERAL;
    switch (stored === '' ? undefined : type) {
      case undefined:
        return undefined;
      case 'n':
        return numberCell(stored, format, from1904);
      case 'd':
        return isoCell(stored, format);
      case 'b':
        return { kind: 'value', text: String(stored === '1' || stored === 'true') };
      case 'e':
        return faultCell(stored, `has the error ${stored}`);
      default:
        if (type !== 's' || strings[Number(stored)] === undefined) {
          throw new Error(`row ${this.number} has a cell whose value cannot be found`);
        }
        return textCell(strings[Number(stored)]);
    }
  }

  /** XlsxWriter stores 0 for every formula, and asks Excel to calculate them on opening. */
  private lacksResult(type: string): boolean {
    const { stored } = this;
    const isPlaceholder = this.workbook.awaitsCalculation && type === 'n' && stored === '0';
    return stored === undefined || (stored === '' && type !== 'str') || isPlaceholder;
  }
}

export async function* rowsOf(workbook: Workbook, sheet: Sheet): AsyncGenerator<SheetRow[]> {
  const reader = new RowReader(workbook);
  const blocks = workbook.archive.stream(sheet.part, reader);
  try {
    while (!(await blocks.next()).done) {
      yield reader.rows.splice(0);
    }
  } finally {
    await blocks.return(undefined);
  }
}
