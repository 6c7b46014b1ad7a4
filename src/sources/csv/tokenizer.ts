/**
 * Takes one CSV record apart. Unlike csv-parse, it can go on after a broken quote and gives each
 * record's own text, which rejects need.
 */

const QUOTE_HINT =
  'Check the options quote and escape. With quote set to an empty text, quotes are plain characters.';

export interface CsvSyntax {
  readonly sep: string;
  readonly quote: string;
  readonly escape: string;
  readonly comment: string;
  /** Unless it is set, lines end in LF, CRLF or CR. */
  readonly lineSep: string | undefined;
  readonly multiLine: boolean;
  readonly ignoreLeadingWhiteSpace: boolean;
  readonly ignoreTrailingWhiteSpace: boolean;
  readonly unescapedQuoteHandling: 'raise_error' | 'stop_at_closing_quote' | 'stop_at_delimiter';
}

export interface Fault {
  readonly why: string;
  readonly hint: string;
}

export interface Tokens {
  /** Without their quotes. Before a fault, those that could be read. */
  readonly fields: readonly string[];
  /** Which of the fields stood in quotes. Empty if none did. */
  readonly quoted: readonly boolean[];
  /** Where the record ends, before its line end. One with a fault ends with its first line. */
  readonly end: number;
  readonly fault?: Fault;
}

interface Quoted {
  readonly value: string;
  readonly end: number;
}

const NONE: readonly boolean[] = [];

/** A text as a regular expression that matches just it. */
export function literal(text: string): string {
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

export class Tokenizer {
  private readonly restOfLine: RegExp;
  private readonly lineEnd: RegExp;
  private readonly bare: RegExp;
  private readonly blanks: RegExp;
  private readonly fieldEnd: RegExp;
  private readonly insideQuotes: RegExp;
  private readonly escaped: RegExp;

  constructor(private readonly syntax: CsvSyntax) {
    const [sep, marks] = [literal(syntax.sep), literal(syntax.quote + syntax.escape)];
    const lineEnd = syntax.lineSep === undefined ? '\\r\\n?|\\n' : literal(syntax.lineSep);
    const sticky = (source: string): RegExp => new RegExp(source, 'y');
    const isUsual = syntax.lineSep === undefined;
    this.restOfLine = sticky(isUsual ? '[^\\r\\n]*' : `[^]*?(?=${lineEnd}|$)`);
    this.lineEnd = sticky(`${lineEnd}|$`);
    this.bare = sticky(
      isUsual && syntax.sep.length === 1 ? `[^${sep}\\r\\n]*` : `[^]*?(?=${sep}|${lineEnd}|$)`,
    );
    this.blanks = sticky(`(?:(?!${sep})[ \\t])*`);
    this.fieldEnd = sticky(`[ \\t]*?(?=${sep}|${lineEnd}|$)`);
    this.insideQuotes = sticky(`[^${marks}]*`);
    this.escaped = new RegExp(`[${literal(syntax.escape)}]([${marks}])`, 'g');
  }

  endOfLine(text: string, from: number): number {
    return endOf(this.restOfLine, text, from);
  }

  /** @param end Where a line or a record ends. */
  nextLine(text: string, end: number): number {
    return endOf(this.lineEnd, text, end);
  }

  /** Gives nothing if a quote is still open where the text ends. */
  record(text: string, start: number): Tokens | undefined {
    const { sep, quote, ignoreLeadingWhiteSpace, ignoreTrailingWhiteSpace } = this.syntax;
    const firstEnd = this.endOfLine(text, start);
    const line = text.slice(start, firstEnd);
    if (quote === '' || !line.includes(quote)) {
      const fields = line.split(sep);
      const trims = ignoreLeadingWhiteSpace || ignoreTrailingWhiteSpace;
      return {
        fields: trims ? fields.map((field) => this.trimmed(field)) : fields,
        quoted: NONE,
        end: firstEnd,
      };
    }
    const within = this.syntax.multiLine ? text : text.slice(0, firstEnd);
    const [fields, quoted]: [string[], boolean[]] = [[], []];
    for (let from = start; ;) {
      const opening = ignoreLeadingWhiteSpace ? endOf(this.blanks, within, from) : from;
      const isQuoted = within[opening] === quote;
      const field = isQuoted ? this.quotedField(within, opening) : this.bareField(within, from);
      if (!field) {
        return this.syntax.multiLine ? undefined : this.unclosed(text, start, 'in its line');
      }
      if ('why' in field) {
        return { fields, quoted, end: firstEnd, fault: field };
      }
      fields.push(field.value);
      quoted.push(isQuoted);
      if (!within.startsWith(sep, field.end)) {
        return { fields, quoted, end: field.end };
      }
      from = field.end + sep.length;
    }
  }

  /** The record at `start` as a fault. @param where Such as `in its line`. */
  unclosed(text: string, start: number, where: string, hint = QUOTE_HINT): Tokens {
    const fault = { why: `a quote is not closed ${where}`, hint };
    return { fields: [], quoted: NONE, end: this.endOfLine(text, start), fault };
  }

  private trimmed(field: string): string {
    const rest = this.syntax.ignoreLeadingWhiteSpace ? field.trimStart() : field;
    return this.syntax.ignoreTrailingWhiteSpace ? rest.trimEnd() : rest;
  }

  private bareField(text: string, from: number): Quoted {
    const end = endOf(this.bare, text, from);
    return { value: this.trimmed(text.slice(from, end)), end };
  }

  private quotedField(text: string, opening: number): Quoted | Fault | undefined {
    const { quote, escape, unescapedQuoteHandling } = this.syntax;
    const valueTo = (end: number): string =>
      text.slice(opening + 1, end).replace(this.escaped, '$1');
    for (let from = opening + 1; ;) {
      const at = endOf(this.insideQuotes, text, from);
      if (at === text.length) {
        return undefined;
      }
      const next = text[at + 1];
      if (text[at] === escape && (next === quote || next === escape)) {
        from = at + 2;
        continue;
      }
      if (text[at] !== quote) {
        const why = `the escape character ${escape} is followed by neither a quote nor itself`;
        return { why, hint: QUOTE_HINT };
      }
      const end = endOf(this.fieldEnd, text, at + 1);
      if (end >= 0) {
        return { value: valueTo(at), end };
      }
      if (unescapedQuoteHandling === 'raise_error') {
        const why = `a quoted field is followed by ${JSON.stringify(next)}, not by a separator`;
        return { why, hint: QUOTE_HINT };
      }
      if (unescapedQuoteHandling === 'stop_at_delimiter') {
        const stop = endOf(this.bare, text, at);
        return { value: quote + valueTo(at) + text.slice(at, stop), end: stop };
      }
      from = at + 1;
    }
  }
}
