/** A file's good rows, written again in a form that the engine's scanner reads exactly. */
import { appendFile } from 'node:fs/promises';
import type { CsvDialect } from '../../schema/csv-options.js';
import { literal } from './tokenizer.js';

export const STANDARD_DIALECT: CsvDialect = {
  sep: ',',
  quote: '"',
  escape: '"',
  header: true,
  nullValue: '',
};

const BUFFER_LENGTH = 1024 * 1024;

export class CleanCopy {
  private pending: string;
  private readonly needsQuotes: RegExp;
  private readonly escaped: RegExp;

  /** @param padding The fields that each line of a run gets at its end. */
  constructor(
    readonly path: string,
    private readonly dialect: CsvDialect,
    private readonly lineEnd: string,
    width: number,
    private readonly padding: number,
  ) {
    const { sep, quote, escape } = dialect;
    this.needsQuotes = new RegExp(`^$|[${literal(sep[0] + quote)}\\r\\n]`);
    this.escaped = new RegExp(`[${literal(quote + escape)}]`, 'g');
    // The engine learns the line end from the first line, which therefore holds no data.
    this.pending = '';
    this.add(new Array<string>(width + padding).fill('name'));
  }

  add(texts: readonly (string | null)[]): void {
    const { sep, quote, escape, nullValue } = this.dialect;
    const fields = texts.map((text) =>
      text !== null && (text === nullValue || this.needsQuotes.test(text))
        ? quote + text.replace(this.escaped, (found) => escape + found) + quote
        : text,
    );
    this.pending += fields.join(sep) + this.lineEnd;
  }

  /** Whole lines that are in this form already. */
  addLines(text: string): void {
    const { lineEnd, padding } = this;
    this.pending +=
      padding === 0
        ? text
        : text.replaceAll(lineEnd, () => this.dialect.sep.repeat(padding) + lineEnd);
  }

  async flush(least = BUFFER_LENGTH): Promise<void> {
    if (this.pending.length >= least) {
      await appendFile(this.path, this.pending);
      this.pending = '';
    }
  }
}
