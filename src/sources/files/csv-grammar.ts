/** RFC 4180 in a given dialect, with any line end, and with quotes allowed inside unquoted fields. */
import type { CsvDialect } from '../../schema/csv-options.js';

const QUOTE_HINT =
  'Check the options quote and escape. With quote set to an empty text, quotes are plain characters.';

export interface Fault {
  readonly at: number;
  readonly why: string;
  readonly hint: string;
  /** Set if the text that follows may mend it. */
  readonly unfinished?: boolean;
}

export interface RawRecord {
  /** As written, with their quotes. */
  readonly fields: readonly string[];
  readonly lineEnd: string;
  readonly end: number;
}

function literal(text: string): string {
  return text
    .split('')
    .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
    .join('');
}

/** Where a sticky pattern ends if it starts at `from`, or -1. */
export function endOf(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

export class CsvGrammar {
  private readonly opened: RegExp;
  private readonly bare: RegExp;

  constructor(private readonly dialect: CsvDialect) {
    this.opened = new RegExp(this.openedField(true), 'y');
    this.bare = new RegExp(`[^\\r\\n]*?(?=${literal(dialect.sep)}|[\\r\\n]|$)`, 'y');
  }

  /** Any number of records and blank lines, in the forms that the engine is known to read exactly. */
  plainRecords(width: number, lineEnd: string, multiLine: boolean): RegExp {
    const { sep } = this.dialect;
    const quote = literal(this.dialect.quote);
    // The engine takes a quote after a space for an opening one.
    const field = `(?:${this.openedField(multiLine)}${quote}|(?! ?[${quote}])[^${literal(sep[0])}\\r\\n]*)`;
    const record = `${field}(?:${literal(sep)}${field}){${width - 1}}`;
    return new RegExp(`(?:${record}${lineEnd}${width > 1 ? `|${lineEnd}` : ''})*`, 'y');
  }

  unquote(field: string): string {
    const { quote, escape } = this.dialect;
    return quote !== '' && field.startsWith(quote)
      ? field.slice(1, -1).replace(new RegExp(`[${literal(escape)}](.)`, 'g'), '$1')
      : field;
  }

  record(text: string, start: number): RawRecord | Fault {
    const { sep, quote, escape } = this.dialect;
    const fields: string[] = [];
    for (let from = start; ;) {
      const closing = endOf(this.opened, text, from);
      if (closing === text.length) {
        return { at: from, why: 'a quote is never closed', hint: QUOTE_HINT, unfinished: true };
      }
      if (closing >= 0 && text[closing] !== quote) {
        const why = `the escape character ${escape} is followed by neither a quote nor itself`;
        return { at: closing, why, hint: QUOTE_HINT };
      }
      const end = closing >= 0 ? closing + 1 : endOf(this.bare, text, from);
      fields.push(text.slice(from, end));
      if (!text.startsWith(sep, end)) {
        const lineEnd = /^(?:\r\n?|\n|$)/.exec(text.slice(end, end + 2))?.[0];
        const why = `a quoted field is followed by ${JSON.stringify(text[end])}, not by a separator`;
        return lineEnd === undefined
          ? { at: from, why, hint: QUOTE_HINT }
          : { fields, lineEnd, end: end + lineEnd.length };
      }
      from = end + sep.length;
    }
  }

  /** The pattern of a quoted field, but for its closing quote. */
  private openedField(multiLine: boolean): string {
    const [quote, escape] = [literal(this.dialect.quote), literal(this.dialect.escape)];
    const ordinary = `[^${quote}${escape}${multiLine ? '' : '\\r\\n'}]*`;
    return `[${quote}]${ordinary}(?:[${escape}][${quote}${escape}]${ordinary})*`;
  }
}
