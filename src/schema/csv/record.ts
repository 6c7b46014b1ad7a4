/**
 * One CSV record as Spark's parser univocity reads and writes it. Unlike RFC 4180, it escapes with
 * a backslash, and takes a field with a stray quote as it stands.
 */
import { UnsupportedError } from '../errors.js';
import { quoteValue } from '../misfit.js';

export interface CsvDialect {
  readonly delimiter: string;
  readonly quote: string;
  readonly escape: string;
  readonly trimsStart: boolean;
  readonly trimsEnd: boolean;
  readonly nullValue: string;
  readonly emptyValue: string;
}

function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && text[end - 1] <= ' ') {
    end--;
  }
  return text.slice(0, end);
}

class RecordReader {
  private offset = 0;

  constructor(
    private readonly text: string,
    private readonly dialect: CsvDialect,
  ) {}

  fields(): string[] {
    const { delimiter, quote, trimsStart, nullValue, emptyValue } = this.dialect;
    const fields: string[] = [];
    for (; this.offset <= this.text.length; this.offset += delimiter.length) {
      if (trimsStart) {
        this.skipBlanks();
      }
      const isQuoted = this.text[this.offset] === quote;
      fields.push(isQuoted ? this.quoted() || emptyValue : this.unquoted() || nullValue);
    }
    return fields;
  }

  private atFieldEnd(): boolean {
    const { text, offset } = this;
    return offset >= text.length || text.startsWith(this.dialect.delimiter, offset);
  }

  private skipBlanks(): void {
    while (!this.atFieldEnd() && this.text[this.offset] <= ' ') {
      this.offset++;
    }
  }

  /** `start` and the text up to the next delimiter. */
  private rest(start: string): string {
    const found = this.text.indexOf(this.dialect.delimiter, this.offset);
    const end = found < 0 ? this.text.length : found;
    const field = start + this.text.slice(this.offset, end);
    this.offset = end;
    return this.dialect.trimsEnd ? trimEnd(field) : field;
  }

  /** At the end of a record, univocity writes a quote again if that is what it last looked at. */
  private echo(lastSeen: string | undefined): string {
    return this.offset === this.text.length && lastSeen === this.dialect.quote ? lastSeen : '';
  }

  private unquoted(): string {
    const field = this.rest('');
    return field && this.dialect.delimiter.length > 1 ? field + this.echo(this.text.at(-1)) : field;
  }

  /** A quote that more of the field follows closes nothing, and the field keeps its quotes. */
  private afterClosingQuote(value: string): string {
    const { text, offset: closed } = this;
    const { delimiter, quote } = this.dialect;
    this.skipBlanks();
    if (this.atFieldEnd()) {
      return value;
    }
    const blanks = text.slice(closed, this.offset);
    if (delimiter.length > 1 && (blanks || text[closed] === delimiter[0])) {
      throw new UnsupportedError(
        `A stray quote with a delimiter of several characters, as in ${quoteValue(text)},`,
        'Replace the delimiter by one character first.',
      );
    }
    const lastSeen = blanks && text[this.offset] !== quote ? text[this.offset + 1] : undefined;
    return this.rest(quote + value + quote + blanks) + this.echo(lastSeen);
  }

  private quoted(): string {
    const { text } = this;
    const { quote, escape } = this.dialect;
    // A quote at the very end opens nothing.
    let value = this.offset === text.length - 1 ? quote : '';
    for (this.offset++; this.offset < text.length;) {
      const character = text[this.offset++];
      const following = text[this.offset];
      if (character === escape && (following === quote || following === escape)) {
        value += text[this.offset++];
      } else if (character !== quote || following === quote) {
        value += character === escape && following === undefined ? '' : character;
      } else if (following === escape) {
        throw new UnsupportedError(
          `An escape character after a closing quote, as in the CSV record ${quoteValue(text)},`,
          `If its quotes are doubled, set the option escape to ${quote}.`,
        );
      } else {
        return this.afterClosingQuote(value);
      }
    }
    return value;
  }
}

export function splitRecord(text: string, dialect: CsvDialect): string[] {
  return new RecordReader(text, dialect).fields();
}

export interface Quoting {
  readonly quoteAll: boolean;
  /** Whether a quote inside a field is a reason to quote it. */
  readonly escapeQuotes: boolean;
}

function writeField(field: string | null, isFirst: boolean, dialect: CsvDialect & Quoting): string {
  const { delimiter, quote, escape, nullValue, emptyValue } = dialect;
  const started = dialect.trimsStart ? field?.replace(/^[\0- ]+/, '') : field;
  const trimmed = dialect.trimsEnd ? trimEnd(started ?? '') : started;
  const text = field === null ? nullValue : trimmed || emptyValue;
  if (!trimmed && text.length >= 2 && text.startsWith(quote) && text.endsWith(quote)) {
    return text;
  }
  const untrimmed = trimmed ? (started as string) : text;
  const needsQuotes =
    dialect.quoteAll ||
    (dialect.escapeQuotes ? text.includes(quote) : text.startsWith(quote)) ||
    (isFirst && (field || text).startsWith('#')) ||
    untrimmed.includes(delimiter) ||
    /[\r\n]/.test(untrimmed);
  if (!needsQuotes) {
    return text;
  }
  const escaped = [...text].map((part) =>
    part === quote || part === escape ? escape + part : part,
  );
  return quote + escaped.join('') + quote;
}

export function joinRecord(
  fields: readonly (string | null)[],
  dialect: CsvDialect & Quoting,
): string {
  return fields
    .map((field, index) => writeField(field, index === 0, dialect))
    .join(dialect.delimiter);
}
