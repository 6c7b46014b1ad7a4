/** A CSV file as records, each with its line. */
import { countLineBreaks } from '../text/line-breaks.js';
import { textOf } from '../text/lines.js';
import type { TextFile } from '../text/text-file.js';
import { endOf, Tokenizer } from './tokenizer.js';
import type { CsvSyntax, Tokens } from './tokenizer.js';

/** On longer text, a regular expression might run out of stack. */
export const LONGEST_MATCH = 1024 * 1024;

export interface CsvRecord extends Omit<Tokens, 'end'> {
  /** Where it starts, counted from 1. */
  readonly line: number;
  /** Where the next one starts. */
  readonly nextLine: number;
  /** As written, without its line end. */
  readonly raw: string;
  readonly lineEnd: string;
}

/** Records of one line each that were passed over without being taken apart. */
export interface Run {
  readonly text: string;
  readonly rowCount: number;
}

export interface Shortcut {
  /** Sticky. Matches any number of whole lines. */
  readonly pattern: RegExp;
  /** What each of those lines ends in. */
  readonly lineEnd: string;
  /** It is not tried on longer text. */
  readonly longest: number;
}

function countOf(part: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + part.length)) {
    count++;
  }
  return count;
}

class RecordReader {
  private readonly tokenizer: Tokenizer;
  private text = '';
  private line = 1;
  /** While a quote is open, the text must double before the next try, or the work would be quadratic. */
  private awaited = 0;

  constructor(
    private readonly syntax: CsvSyntax,
    private readonly limit: number,
    private readonly skippedLines: number,
    private readonly shortcut: Shortcut | undefined,
  ) {
    this.tokenizer = new Tokenizer(syntax);
  }

  /** @param piece More text, or nothing at the end of the file. */
  *take(piece: string | undefined): Generator<CsvRecord | Run> {
    const text = (this.text += piece ?? '');
    if (piece !== undefined && text.length < this.awaited) {
      return;
    }
    let start = 0;
    while (start < text.length) {
      const run = this.runAt(text, start);
      const item = run ?? this.recordAt(text, start, piece === undefined);
      if (!item) {
        break;
      }
      if ('text' in item) {
        start += item.text.length;
        this.line += item.rowCount;
        yield item;
      } else {
        const isPassedOver = this.isPassedOver(text, start);
        start += item.raw.length + item.lineEnd.length;
        this.line = item.nextLine;
        if (!isPassedOver) {
          yield item;
        }
      }
    }
    this.text = text.slice(start);
    this.awaited = Math.min(2 * this.text.length, this.limit + 1);
  }

  private isPassedOver(text: string, start: number): boolean {
    return this.line <= this.skippedLines || text[start] === this.syntax.comment;
  }

  private runAt(text: string, start: number): Run | undefined {
    const { shortcut } = this;
    if (!shortcut || this.line <= this.skippedLines || text.length - start > shortcut.longest) {
      return undefined;
    }
    const lines = text.slice(start, endOf(shortcut.pattern, text, start));
    return lines === ''
      ? undefined
      : { text: lines, rowCount: countOf(shortcut.lineEnd.slice(-1), lines) };
  }

  private recordAt(text: string, start: number, isLast: boolean): CsvRecord | undefined {
    const { tokenizer, line, limit } = this;
    const { lineSep } = this.syntax;
    let tokens = this.isPassedOver(text, start)
      ? { fields: [], quoted: [], end: tokenizer.endOfLine(text, start) }
      : tokenizer.record(text, start);
    if ((tokens?.end ?? text.length) - start > limit) {
      const hint = 'Close the quote or, if the record is really that long, raise maxLineLength.';
      tokens = tokenizer.unclosed(text, start, `within ${limit} characters`, hint);
    }
    tokens ??= isLast ? tokenizer.unclosed(text, start, 'before the file ends') : undefined;
    if (!tokens || (tokens.end === text.length && !isLast)) {
      return undefined;
    }
    const { fields, quoted, end, fault } = tokens;
    const raw = text.slice(start, end);
    const breaks =
      quoted.length === 0
        ? 0
        : lineSep === undefined
          ? countLineBreaks(raw)
          : countOf(lineSep, raw);
    const lineEnd = text.slice(end, tokenizer.nextLine(text, end));
    return { fields, quoted, fault, line, nextLine: line + breaks + 1, raw, lineEnd };
  }
}

/** Each iterable must be read to its end before the next is taken. Comments are left out. */
export function recordsOf(
  file: TextFile,
  syntax: CsvSyntax,
  skippedLines: number,
): AsyncGenerator<Iterable<CsvRecord>>;
export function recordsOf(
  file: TextFile,
  syntax: CsvSyntax,
  skippedLines: number,
  shortcut: Shortcut | undefined,
): AsyncGenerator<Iterable<CsvRecord | Run>>;
export async function* recordsOf(
  file: TextFile,
  syntax: CsvSyntax,
  skippedLines: number,
  shortcut?: Shortcut,
): AsyncGenerator<Iterable<CsvRecord | Run>> {
  const reader = new RecordReader(syntax, file.maxLineLength, skippedLines, shortcut);
  for await (const piece of textOf(file)) {
    yield reader.take(piece);
  }
  yield reader.take(undefined);
}

/** A line with nothing but spaces, if even those. */
export function isBlank({ fields, quoted, fault }: CsvRecord): boolean {
  return fields.length === 1 && quoted.length === 0 && !fault && fields[0].trim() === '';
}

/** A blank line, or one of bare separators. */
export function isEmpty(record: CsvRecord): boolean {
  const { fields, quoted, fault } = record;
  return isBlank(record) || (!fault && quoted.length === 0 && fields.every((text) => text === ''));
}

/** The first records, up to `count` that are not empty, with the empty ones among them. */
export async function firstRecords(
  file: TextFile,
  syntax: CsvSyntax,
  skippedLines: number,
  count: number,
): Promise<CsvRecord[]> {
  const found: CsvRecord[] = [];
  let [filled, length] = [0, 0];
  for await (const records of recordsOf(file, syntax, skippedLines)) {
    for (const record of records) {
      const isFilled = !isEmpty(record);
      if (isFilled || found.length < 2 * count) {
        found.push(record);
      }
      length += record.raw.length;
      if (isFilled && (++filled === count || (filled > 2 && length > LONGEST_MATCH))) {
        return found;
      }
    }
  }
  return found;
}
