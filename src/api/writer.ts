import type { Plan } from '../plan/plan.js';
import { parseSaveMode } from '../sinks/sink.js';
import type { SaveMode } from '../sinks/sink.js';
import { requireEntries, requireNames, requireText } from './arguments.js';
import { refuseMissingMethods } from './missing-methods.js';
import { OptionBuilder } from './option-builder.js';
import type { FormatOptions } from './option-builder.js';
import type { SparkSession } from './session.js';

/**
 * Saves a Dataset: `df.write`. A write that fails leaves its target as it was.
 *
 * @example
 * ```ts
 * const people = spark.read.json('people.json');
 * await people.write.mode('overwrite').partitionBy('age').parquet('out/people');
 * await people.write.csv('out/people.csv', { header: true, singleFile: true });
 * ```
 */
export class DataFrameWriter extends OptionBuilder {
  static {
    refuseMissingMethods(this.prototype, 'DataFrameWriter');
  }

  readonly #plan: Plan;
  #mode: SaveMode = 'errorifexists';
  #partitionBy: readonly string[] = [];

  /** @internal */
  constructor(session: SparkSession, plan: Plan) {
    super(session);
    this.#plan = plan;
  }

  /**
   * What happens if the target exists: `errorifexists` (the default), `ignore`, `append` or `overwrite`.
   * A database table also has `upsert` and `scd2`, which need the option `keys`.
   */
  mode(mode: string): this {
    this.#mode = parseSaveMode(requireText('the save mode', mode));
    return this;
  }

  /** Puts the rows in a `column=value` folder for each value. The files hold the other columns. */
  partitionBy(...columns: (string | readonly string[])[]): this {
    this.#partitionBy = requireNames(columns);
    return this;
  }

  /**
   * Writes in the chosen `format`. The path becomes a folder of part files, or with the option
   * `singleFile`, one file. The path `-` is standard output. `more` holds options, and may hold the
   * `mode`.
   */
  async save(path?: string | URL, more?: FormatOptions): Promise<void> {
    const { mode, ...rest } = Object.fromEntries(requireEntries('options', more ?? {}));
    if (mode !== undefined) {
      this.mode(mode as string);
    }
    await this.session.runtime.write(this.#plan, {
      ...this.options(rest).given(path),
      format: this.formatName,
      mode: this.#mode,
      partitionBy: this.#partitionBy,
    });
  }

  /** Like `save`, as CSV. There is no header unless the option `header` is true. */
  csv(path: string | URL, options?: FormatOptions): Promise<void> {
    return this.format('csv').save(path, options);
  }

  /** Like `save`, with a JSON object on each line. */
  json(path: string | URL, options?: FormatOptions): Promise<void> {
    return this.format('json').save(path, options);
  }

  /** Like `save`, with a line for each row. There must be one column, of strings. */
  text(path: string | URL, options?: FormatOptions): Promise<void> {
    return this.format('text').save(path, options);
  }

  /** Like `save`, as Parquet, which keeps the types of the columns. */
  parquet(path: string | URL, options?: FormatOptions): Promise<void> {
    return this.format('parquet').save(path, options);
  }

  /** Like `save`, in the Arrow IPC file format. */
  arrow(path: string | URL, options?: FormatOptions): Promise<void> {
    return this.format('arrow').save(path, options);
  }

  /** A table of MySQL or PostgreSQL, which is created if it is not there. */
  jdbc(url: string, table: string, properties?: FormatOptions): Promise<void>;
  /** The same with a `mode`, such as `append`. */
  jdbc(
    url: string,
    table: string,
    mode: string | undefined,
    properties?: FormatOptions,
  ): Promise<void>;
  async jdbc(
    url: string,
    table: string,
    third?: string | FormatOptions,
    fourth?: FormatOptions,
  ): Promise<void> {
    const [mode, properties] = typeof third === 'object' ? [undefined, third] : [third, fourth];
    const more = Object.fromEntries(requireEntries('options', properties ?? {}));
    return this.format('jdbc').save(undefined, {
      ...more,
      mode: mode ?? more.mode,
      url,
      dbtable: requireText('the name of a table', table),
    });
  }
}
