/** What happens to the rows of a file that cannot be read. */
import { DataError } from '../../schema/errors.js';
import type { Misfit } from '../../schema/misfit.js';
import { OptionError } from '../../schema/options.js';
import { RejectsFile } from '../../stream/rejects.js';
import type { Reject, RejectsPart } from '../../stream/rejects.js';
import { SAMPLE_COUNT } from '../source.js';
import type { BadRowReport, ReadRequest, RejectSample } from '../source.js';
import type { BadRowOptions } from './bad-row-options.js';
import type { InputFile } from './input-file.js';
import { absolutePath } from './paths.js';

export interface BadRow extends Reject {
  /** Where it starts, counted from 1. */
  readonly line: number;
  /** Spark's error class. */
  readonly errorClass: string;
  /** What would mend it. */
  readonly hint: string;
}

export function misfitRow(misfit: Misfit, line: number, raw: string): BadRow {
  return {
    line,
    raw,
    column: misfit.path.length > 0 ? misfit.path.join('.') : undefined,
    value: misfit.text,
    reason: misfit.reason,
    errorClass: 'VALUE_DOES_NOT_FIT',
    hint: misfit.hint ?? 'Correct the value, or declare a type that holds it.',
  };
}

/** The bad rows of one pass over one file. */
export interface BadRowLog {
  /** Throws if the read must stop. Otherwise the reader passes the row on only if `keepsRows`. */
  add(row: BadRow): void;
  /** @param rowCount The file's rows, good and bad. */
  close(rowCount: number): void;
}

interface Tally {
  readonly rejects: RejectsPart | undefined;
  rowCount: number;
  badCount: number;
  first?: string;
}

export class BadRows {
  private readonly tallies = new Map<InputFile, Tally>();
  private samples: { readonly file: InputFile; readonly sample: RejectSample }[] = [];
  private badCount = 0;
  private isForQuery = false;

  private constructor(
    private readonly options: Partial<BadRowOptions>,
    private readonly request: ReadRequest,
    private readonly rejects: RejectsFile | undefined,
  ) {}

  static async start(
    options: Partial<BadRowOptions>,
    request: ReadRequest,
    files: readonly InputFile[],
  ): Promise<BadRows> {
    const path = options.rejects === undefined ? undefined : absolutePath(options.rejects);
    if (path !== undefined && files.some((file) => [file.path, file.name].includes(path))) {
      throw new OptionError(
        'rejects',
        `The rejects would go to ${path}, which is one of the files that are read`,
        'Put them in another folder.',
      );
    }
    const rejects = path === undefined ? undefined : await RejectsFile.at(path, request.scratch);
    if (request.chooseFiles) {
      const names = new Set(files.map(({ name }) => name));
      await rejects?.keepEarlier(({ file = '' }) => !names.has(file));
    }
    return new BadRows(options, request, rejects);
  }

  /** Whether the read goes on after a bad row. If so, a format must count all rows when it opens a file. */
  get goesOn(): boolean {
    return this.rejects !== undefined || (this.options.mode ?? 'failfast') !== 'failfast';
  }

  /** Whether a bad row is passed on, with NULL for what cannot be read. */
  get keepsRows(): boolean {
    return this.options.mode === 'permissive';
  }

  /** The column that gets the text of a bad row that is passed on. */
  get corruptColumn(): string | undefined {
    return this.keepsRows ? this.options.columnNameOfCorruptRecord : undefined;
  }

  /** A later pass over the same file takes the place of this one. */
  logOf(file: InputFile): BadRowLog {
    this.badCount -= this.tallies.get(file)?.badCount ?? 0;
    this.samples = this.samples.filter((each) => each.file !== file);
    const tally: Tally = { rejects: this.rejects?.newPart(), rowCount: 0, badCount: 0 };
    this.tallies.set(file, tally);
    return {
      add: (row) => this.add(file, tally, row),
      close: (rowCount) => void (tally.rowCount = rowCount),
    };
  }

  /** Until a query needs the rows, the limit waits, since passing it writes the rejects. */
  startQuery(): void {
    this.isForQuery = true;
    this.requireFewEnough();
  }

  /** Writes the rejects and reports the counts, once every file has been opened. */
  finish(): void {
    if (!this.goesOn) {
      return;
    }
    const report = this.report();
    const { badCount, rowCount } = report;
    const share = this.options.maxRejects?.share;
    if (share !== undefined && badCount > share * rowCount) {
      throw this.tooMany(`${badCount} of ${rowCount} rows are bad`);
    }
    this.saveRejects();
    this.request.onBadRows(report);
  }

  private report(): BadRowReport {
    const { badCount, rejects } = this;
    // A file that was given up has not told the number of its rows.
    const counts = [...this.tallies.values()].map((each) => Math.max(each.rowCount, each.badCount));
    return {
      rowCount: counts.reduce((sum, count) => sum + count, 0),
      badCount,
      fate: rejects ? 'rejected' : this.keepsRows ? 'kept' : 'dropped',
      path: rejects?.path,
      first: this.first(),
      samples: this.samples.map(({ sample }) => sample),
    };
  }

  private add(file: InputFile, tally: Tally, row: BadRow): void {
    const { name, lineOffset = 0 } = file;
    const { errorClass, hint, ...reject } = { ...row, line: row.line + lineOffset };
    const message = `${name}:${reject.line}: ${row.reason}`;
    if (!this.goesOn) {
      throw new DataError(errorClass, message, {
        hint: `${hint} To keep bad rows aside, set rejects.`,
      });
    }
    tally.first ??= message;
    if (this.samples.length < SAMPLE_COUNT) {
      const sample = { place: `${name}:${reject.line}`, reason: row.reason, raw: row.raw };
      this.samples.push({ file, sample });
    }
    tally.badCount++;
    tally.rejects?.add({ file: name, ...reject });
    this.badCount++;
    this.requireFewEnough();
  }

  private requireFewEnough(): void {
    if (this.isForQuery && this.badCount > (this.options.maxRejects?.count ?? Infinity)) {
      throw this.tooMany(
        `At least ${this.badCount} ${this.badCount === 1 ? 'row is' : 'rows are'} bad`,
      );
    }
  }

  private first(): string | undefined {
    return [...this.tallies.values()].find(({ first }) => first !== undefined)?.first;
  }

  private saveRejects(): void {
    this.rejects?.save([...this.tallies.values()].flatMap(({ rejects }) => rejects ?? []));
  }

  private tooMany(finding: string): DataError {
    this.saveRejects();
    this.request.onTooManyBadRows?.(this.report());
    const where = this.rejects ? `They are in ${this.rejects.path}. ` : '';
    return new DataError(
      'TOO_MANY_REJECTS',
      `${finding}, and maxRejects is ${this.options.maxRejects?.text}. The first is ${this.first()}`,
      { hint: `${where}Mend the input, or raise maxRejects.` },
    );
  }
}
