/** The parts of a workbook that its sheets share. */
import { posix } from 'node:path';
import { MillraceError } from '../../schema/errors.js';
import type { Archive, XmlListener } from './archive.js';
import { builtInFormat, formatOf } from './number-formats.js';
import type { NumberFormat } from './number-formats.js';

export interface Sheet {
  readonly name: string;
  readonly part: string;
  readonly isVisible: boolean;
}

export interface Workbook {
  readonly archive: Archive;
  readonly sheets: readonly Sheet[];
  readonly from1904: boolean;
  /** Set by programs that write formulas and leave it to Excel to calculate them. */
  readonly awaitsCalculation: boolean;
  readonly strings: readonly string[];
  /** By the position of a cell's style. */
  readonly formats: readonly NumberFormat[];
}

interface Relation {
  readonly id: string | undefined;
  /** The last word of its type, which strict and transitional workbooks have in common. */
  readonly type: string;
  readonly part: string;
}

const isTrue = (text: string | undefined): boolean => text === '1' || text === 'true';

/** Gathers the runs of a text, without the phonetic guides that Japanese Excel adds to them. */
export class RichText implements XmlListener {
  private gathered = '';
  private isInRun = false;
  private isInGuide = false;

  open(name: string): void {
    this.isInGuide ||= name === 'rPh';
    this.isInRun = name === 't' && !this.isInGuide;
  }

  text(text: string): void {
    this.gathered += this.isInRun ? text : '';
  }

  close(name: string): void {
    this.isInGuide &&= name !== 'rPh';
    this.isInRun = false;
  }

  take(): string {
    const { gathered } = this;
    this.gathered = '';
    return gathered;
  }
}

async function relationsOf(archive: Archive, owner: string): Promise<Relation[]> {
  const folder = posix.dirname(`/${owner}`);
  const part = posix.join(folder, '_rels', `${posix.basename(owner)}.rels`).slice(1);
  const relations: Relation[] = [];
  if (archive.has(part)) {
    await archive.read(part, {
      open: (_, { Id: id, Type = '', Target = '' }) =>
        relations.push({
          id,
          type: posix.basename(Type),
          part: posix.resolve(folder, Target).slice(1),
        }),
    });
  }
  return relations;
}

async function sharedStrings(archive: Archive, part: string): Promise<string[]> {
  const [strings, rich] = [[] as string[], new RichText()];
  await archive.read(part, {
    open: (name) => rich.open(name),
    text: (text) => rich.text(text),
    close: (name) => (name === 'si' ? strings.push(rich.take()) : rich.close(name)),
  });
  return strings;
}

async function cellFormats(archive: Archive, part: string): Promise<NumberFormat[]> {
  const defined = new Map<number, NumberFormat>();
  const ids: number[] = [];
  let list: string | undefined;
  await archive.read(part, {
    open: (name, { numFmtId = '0', formatCode = '' }) => {
      if (name === 'numFmts' || name === 'cellXfs') {
        list = name;
      } else if (list === 'numFmts' && name === 'numFmt') {
        defined.set(Number(numFmtId), formatOf(formatCode));
      } else if (list === 'cellXfs' && name === 'xf') {
        ids.push(Number(numFmtId));
      }
    },
    close: (name) => (list = name === list ? undefined : list),
  });
  return ids.map((id) => defined.get(id) ?? builtInFormat(id));
}

async function mainPart(archive: Archive): Promise<string> {
  const part = (await relationsOf(archive, '')).find(({ type }) => type === 'officeDocument')?.part;
  if (part === undefined || part.endsWith('.bin')) {
    const kind =
      part === undefined
        ? 'a zip archive, but not an Excel workbook'
        : 'in the binary format .xlsb';
    throw new MillraceError('FAILED_READ_FILE', `${archive.name} is ${kind}`, {
      hint: 'Save it as .xlsx.',
    });
  }
  return part;
}

export async function readWorkbook(archive: Archive): Promise<Workbook> {
  const main = await mainPart(archive);
  const relations = await relationsOf(archive, main);
  const sheets: Sheet[] = [];
  let [from1904, awaitsCalculation] = [false, false];
  await archive.read(main, {
    open: (element, attributes) => {
      from1904 ||= element === 'workbookPr' && isTrue(attributes.date1904);
      awaitsCalculation ||= element === 'calcPr' && isTrue(attributes.fullCalcOnLoad);
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const relation = relations.find((each) => each.id === id && each.type === 'worksheet');
      if (element === 'sheet' && relation) {
        const { name = '', state = 'visible' } = attributes;
        sheets.push({ name, part: relation.part, isVisible: state === 'visible' });
      }
    },
  });
  const [strings, styles] = ['sharedStrings', 'styles'].map(
    (wanted) => relations.find(({ type, part }) => type === wanted && archive.has(part))?.part,
  );
  return {
    archive,
    sheets,
    from1904,
    awaitsCalculation,
    strings: strings === undefined ? [] : await sharedStrings(archive, strings),
    formats: styles === undefined ? [] : await cellFormats(archive, styles),
  };
}
