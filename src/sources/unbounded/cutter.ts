/** Cuts a stream of bytes into pieces of whole records. In its texts, each character is a byte. */
import type { BatchLimits } from '../../stream/micro-batches.js';
import { SEP_LINE } from '../csv/separator.js';
import { Tokenizer } from '../csv/tokenizer.js';
import { STANDARD_INPUT } from '../files/piped.js';
import { longLineError } from '../text/faults.js';
import { countLineBreaks } from '../text/line-breaks.js';
import type { Framing } from './framing.js';

const BYTE_ORDER_MARK = /^\xef\xbb\xbf/;

export interface Piece {
  /** The stream's header, if it has one, and then the records. */
  readonly blocks: readonly Buffer[];
  /** What to add to a line of the piece to get that of the stream. */
  readonly lineOffset: number;
  readonly lastLine: number;
}

export class Cutter {
  /** Pieces that have reached a limit. */
  readonly full: Piece[] = [];
  /** How many lines are in whole records. */
  lineCount = 0;
  private readonly tokenizer: Tokenizer;
  /** What follows the last whole record. */
  private rest = '';
  private isQuoteOpen = false;
  private lacksHeader: boolean;
  private readonly head = { blocks: [] as Buffer[], lineCount: 0 };
  private current = { blocks: [] as Buffer[], rowCount: 0, size: 0, lineCount: 0 };

  constructor(
    private readonly framing: Framing,
    private readonly limits: BatchLimits,
  ) {
    this.tokenizer = new Tokenizer(framing.syntax);
    this.lacksHeader = framing.hasHeader;
  }

  /** The bytes of a record that has not ended. */
  get unfinished(): number {
    return this.rest.length;
  }

  get isEmpty(): boolean {
    return this.full.length === 0 && this.current.rowCount === 0;
  }

  add(block: Buffer): void {
    const { syntax, maxLineLength } = this.framing;
    const text = block.toString('latin1');
    this.rest += text;
    // Looking at a long record anew for each block would take quadratic time.
    const mayEnd = this.isQuoteOpen
      ? text.includes(syntax.quote)
      : syntax.lineSep !== undefined || /[\r\n]/.test(text);
    if (mayEnd || this.rest.length > maxLineLength) {
      this.scan(this.endOfLines(), false);
    }
    if (this.rest.length > maxLineLength + 1 && !this.isQuoteOpen && this.endOfLines() === 0) {
      throw longLineError(`${STANDARD_INPUT}:${this.lineCount + 1}`, maxLineLength);
    }
  }

  /** The last record needs no line end. */
  end(): void {
    this.scan(this.rest.length, true);
  }

  take(): Piece | undefined {
    return this.full.shift() ?? (this.current.rowCount > 0 ? this.cut() : undefined);
  }

  private cut(): Piece {
    const { head, current, lineCount } = this;
    this.current = { blocks: [], rowCount: 0, size: 0, lineCount: 0 };
    return {
      blocks: [...head.blocks, ...current.blocks],
      lineOffset: lineCount - current.lineCount - head.lineCount,
      lastLine: lineCount,
    };
  }

  private endOfLines(): number {
    const { rest } = this;
    const { lineSep } = this.framing.syntax;
    if (lineSep !== undefined) {
      const found = rest.lastIndexOf(lineSep);
      return found < 0 ? 0 : found + lineSep.length;
    }
    // A carriage return at the very end may be the first half of CRLF.
    return Math.max(rest.lastIndexOf('\n'), rest.slice(0, -1).lastIndexOf('\r')) + 1;
  }

  private scan(length: number, isLast: boolean): void {
    const { maxRowsPerTrigger, maxBytesPerTrigger } = this.limits;
    const text = this.rest.slice(0, length);
    let [kept, start] = [0, 0];
    const keep = (blocks: Buffer[]): void => {
      blocks.push(Buffer.from(text.slice(kept, start), 'latin1'));
      kept = start;
    };
    this.isQuoteOpen = false;
    while (start < length) {
      const from = this.lineCount === 0 && BYTE_ORDER_MARK.test(text) ? 3 : start;
      const end = this.endOfRecord(text, from, isLast);
      if (end === undefined || (end === length && !isLast)) {
        break;
      }
      const raw = text.slice(from, end);
      const isHead = this.isHead(raw);
      const part = isHead ? this.head : this.current;
      const [next, lineCount] = [this.tokenizer.nextLine(text, end), this.linesIn(raw)];
      part.lineCount += lineCount;
      this.lineCount += lineCount;
      const size = next - start;
      start = next;
      if (isHead) {
        keep(part.blocks);
      } else if (
        ++this.current.rowCount >= maxRowsPerTrigger ||
        (this.current.size += size) >= maxBytesPerTrigger
      ) {
        keep(part.blocks);
        this.full.push(this.cut());
      }
    }
    if (start > kept) {
      keep(this.current.blocks);
    }
    this.rest = this.rest.slice(start);
  }

  /** As for the reader, a record with a broken quote ends with its first line. */
  private endOfRecord(text: string, start: number, isLast: boolean): number | undefined {
    const { syntax, skipRows, maxLineLength } = this.framing;
    const lineEnd = this.tokenizer.endOfLine(text, start);
    const isOneLine =
      !syntax.multiLine ||
      this.lineCount < skipRows ||
      text[start] === syntax.comment ||
      !text.slice(start, lineEnd).includes(syntax.quote);
    const end = isOneLine ? lineEnd : this.tokenizer.record(text, start)?.end;
    if ((end ?? this.rest.length) - start > maxLineLength || (end === undefined && isLast)) {
      return lineEnd;
    }
    // The quote that closes it may have come already, in a line that has not ended.
    this.isQuoteOpen = end === undefined && !this.rest.includes(syntax.quote, text.length);
    return end;
  }

  private linesIn(raw: string): number {
    const { quote, lineSep } = this.framing.syntax;
    if (quote === '' || !raw.includes(quote)) {
      return 1;
    }
    return lineSep === undefined ? countLineBreaks(raw) + 1 : raw.split(lineSep).length;
  }

  /** Whether the record is the header or stands above it, so that each piece must start with it. */
  private isHead(raw: string): boolean {
    const { syntax, skipRows } = this.framing;
    if (this.lineCount < skipRows) {
      return true;
    }
    if (!this.lacksHeader) {
      return false;
    }
    this.lacksHeader =
      raw[0] === syntax.comment ||
      (this.lineCount === 0 && SEP_LINE.test(raw)) ||
      raw.trim() === '' ||
      raw
        .split(syntax.sep)
        .every(
          (field) =>
            (syntax.ignoreLeadingWhiteSpace || syntax.ignoreTrailingWhiteSpace
              ? field.trim()
              : field) === '',
        );
    return true;
  }
}
