/** The records of an array, or of objects in a row, wherever their lines end. */
import { DataError } from '../../schema/errors.js';
import { quoteValue } from '../../schema/misfit.js';
import { textBlocksOf } from '../text/blocks.js';
import { MOST_BYTES_PER_CHARACTER } from '../text/bytes.js';
import { countLineBreaks } from '../text/line-breaks.js';
import type { TextFile } from '../text/text-file.js';
import { endOfValue, MISMATCHED, skipSpace, UNFINISHED } from './boundaries.js';
import { entryOf, faultRow, slipHint, STRAY_COMMA } from './entries.js';
import type { Block, Entry } from './entries.js';
import type { JsonOptions } from './options.js';
import { parseValue } from './parse.js';
import type { Shortcut } from './shortcut.js';

const CANNOT_GO_ON = 'Correct it. Where the next record starts cannot be told, so none is skipped.';

/** Outside an array, or in one: after its bracket, after a record, or after a comma. */
type Place = 'outside' | 'opened' | 'record' | 'comma';

class Splitter {
  private text = '';
  private at = 0;
  private place: Place = 'outside';
  /** The line of the character at `countedTo`. */
  private line = 1;
  private countedTo = 0;
  /** A long record is looked at again only once there is twice as much of it. */
  private awaitedLength = 0;

  constructor(
    private readonly file: TextFile,
    private readonly options: JsonOptions,
    private readonly shortcut: Shortcut,
  ) {}

  /** @param block Nothing at the end of the file. */
  split(block: string | undefined, entries: Entry[]): void {
    const isLast = block === undefined;
    this.text += block ?? '';
    if (!isLast && this.text.length < this.awaitedLength) {
      return;
    }
    while (this.step(isLast, entries));
    if (isLast && this.place !== 'outside') {
      throw this.broken(
        'the file ends before its array is closed',
        'Check that the file is whole.',
      );
    }
    this.requireShort(this.text.slice(this.at));
    this.currentLine();
    this.text = this.text.slice(this.at);
    [this.at, this.countedTo] = [0, 0];
    this.awaitedLength = Math.min(2 * this.text.length, this.file.maxLineLength);
  }

  /** Tells whether it got any further. */
  private step(isLast: boolean, entries: Entry[]): boolean {
    const { text, place } = this;
    this.at = skipSpace(text, this.at, this.options, isLast);
    const character = text[this.at] as string | undefined;
    if (character === undefined || (character === '/' && this.options.allowComments && !isLast)) {
      return false;
    }
    const next = placeAfter(place, character);
    if (next !== undefined) {
      this.place = next;
      this.at++;
      return true;
    }
    if (
      place === 'record' ||
      /[,\]}]/.test(character) ||
      (place === 'outside' && character !== '{')
    ) {
      const expected = place === 'record' ? 'a comma or "]"' : 'an object';
      const [found] = text.slice(this.at, this.at + 30).split(/[\r\n]/);
      const hint = place === 'comma' && character === ']' ? STRAY_COMMA : slipHint(found);
      throw this.broken(
        `expected ${expected}, but found ${quoteValue(found)}`,
        hint ?? CANNOT_GO_ON,
      );
    }
    const entry = this.record(isLast);
    if (entry !== undefined) {
      entries.push(entry);
      this.place = place === 'outside' ? place : 'record';
    }
    return entry !== undefined;
  }

  private record(isLast: boolean): Entry | undefined {
    const { text, at, options } = this;
    const knownEnd = this.shortcut.endOfRecord(text, at);
    const end = knownEnd < 0 ? endOfValue(text, at, options) : knownEnd;
    if (end === MISMATCHED || (end === UNFINISHED && isLast)) {
      throw this.endless();
    }
    if (end === UNFINISHED) {
      return undefined;
    }
    const raw = text.slice(at, end);
    this.requireShort(raw);
    const entry = knownEnd < 0 ? this.parsed(raw) : raw;
    this.at = end;
    return entry;
  }

  private parsed(raw: string): Entry {
    const parsed = parseValue(raw, this.options);
    return 'fault' in parsed
      ? faultRow(parsed, raw, this.currentLine(), this.options)
      : entryOf(parsed, raw, this.currentLine());
  }

  private endless(): DataError {
    const rest = this.text.slice(this.at);
    const parsed = parseValue(rest, this.options);
    return 'fault' in parsed && parsed.offset < rest.length
      ? this.broken(faultRow(parsed, rest, this.currentLine(), this.options).reason, CANNOT_GO_ON)
      : this.broken('the file ends in the middle of a record', 'Check that the file is whole.');
  }

  private requireShort(raw: string): void {
    const { name, maxLineLength } = this.file;
    if (
      raw.length * MOST_BYTES_PER_CHARACTER > maxLineLength &&
      Buffer.byteLength(raw) > maxLineLength
    ) {
      throw new DataError(
        'LINE_TOO_LONG',
        `${name}:${this.currentLine()}: the record is longer than the limit of ${maxLineLength} bytes`,
        { hint: 'Check that its quotes and brackets are closed, or raise maxLineLength.' },
      );
    }
  }

  private currentLine(): number {
    this.line += countLineBreaks(this.text.slice(this.countedTo, this.at));
    this.countedTo = this.at;
    return this.line;
  }

  private broken(reason: string, hint: string): DataError {
    const place = `${this.file.name}:${this.currentLine()}`;
    return new DataError('MALFORMED_RECORD_IN_PARSING', `${place}: ${reason}`, { hint });
  }
}

/** Where a bracket or a comma between records leads, if it may stand there. */
function placeAfter(place: Place, character: string): Place | undefined {
  switch (character) {
    case '[':
      return place === 'outside' ? 'opened' : undefined;
    case ']':
      return place === 'opened' || place === 'record' ? 'outside' : undefined;
    case ',':
      return place === 'record' ? 'comma' : place === 'outside' ? place : undefined;
    default:
      return undefined;
  }
}

async function* withEnd(blocks: AsyncIterable<string>): AsyncGenerator<string | undefined> {
  yield* blocks;
  yield undefined;
}

export async function* spanningRecords(
  file: TextFile,
  options: JsonOptions,
  shortcut: Shortcut,
): AsyncGenerator<Block> {
  const splitter = new Splitter(file, options, shortcut);
  for await (const block of withEnd(textBlocksOf(file))) {
    const entries: Entry[] = [];
    try {
      splitter.split(block, entries);
    } finally {
      // A bad record before a break in the structure is often its cause, and is told first.
      yield { entries, isJsonLines: false };
    }
  }
}
