import type { StructType } from '../schema/types.js';
import { requireSchema, requireText } from './arguments.js';
import type { DataFrame } from './dataset.js';
import { refuseMissingMethods } from './missing-methods.js';
import { OptionBuilder } from './option-builder.js';
import type { FormatOptions } from './option-builder.js';

const isPath = (given: unknown): given is string | URL =>
  typeof given === 'string' || given instanceof URL;

function partsOfJdbc([first, ...rest]: unknown[]): [parts: FormatOptions, properties: unknown] {
  if (Array.isArray(first)) {
    return [{ predicates: JSON.stringify(first) }, rest[0]];
  }
  if (typeof first !== 'string') {
    return [{}, first];
  }
  const [lowerBound, upperBound, numPartitions] = (
    rest.slice(0, 3) as (number | bigint | string | undefined)[]
  ).map((value) => value?.toString());
  return [{ partitionColumn: first, lowerBound, upperBound, numPartitions }, rest[3]];
}

/**
 * Makes DataFrames of files and tables: `spark.read`. Nothing is touched until an action needs it.
 * Unlike in Spark, a malformed row fails the read unless the option `mode` or `rejects` is set.
 *
 * @example
 * ```ts
 * const orders = spark.read
 *   .schema('id bigint not null, amount decimal(12,2)')
 *   .csv('inbox/orders-*.csv', { header: true });
 * ```
 */
export class DataFrameReader extends OptionBuilder {
  static {
    refuseMissingMethods(this.prototype, 'DataFrameReader');
  }

  #schema: StructType | undefined;

  /** A StructType, or DDL such as `id bigint not null, name string`. */
  schema(schema: StructType | string): this {
    this.#schema = requireSchema(schema);
    return this;
  }

  /**
   * Reads in the chosen `format`. It takes files, folders or patterns, one by one or in an array,
   * and then options if there are any. A wrong option is thrown at once.
   */
  load(
    ...given:
      | (string | URL | readonly (string | URL)[])[]
      | [...paths: (string | URL | readonly (string | URL)[])[], options: FormatOptions]
  ): DataFrame {
    const { runtime } = this.session;
    const flat = (given as unknown[]).flat();
    if (!isPath(flat.at(-1))) {
      this.options(flat.pop() as FormatOptions | undefined);
    }
    const { path, options } = this.given();
    const paths = flat.map((each) => runtime.pathOf(each as string)).concat(path ?? []);
    return this.session.frame(
      runtime.read({ format: this.formatName, paths, schema: this.#schema, options }),
    );
  }

  /**
   * Takes what `load` takes. Without a `schema` or the option `inferSchema`, all columns are
   * strings. The first line is data unless the option `header` is true.
   */
  csv(...given: Parameters<DataFrameReader['load']>): DataFrame {
    return this.format('csv').load(...given);
  }

  /** JSON lines, an array of objects, or objects that span lines. Inferred columns are sorted by name. */
  json(...given: Parameters<DataFrameReader['load']>): DataFrame {
    return this.format('json').load(...given);
  }

  /** One string column, `value`, with a row for each line. */
  text(...given: Parameters<DataFrameReader['load']>): DataFrame {
    return this.format('text').load(...given);
  }

  /**
   * Takes what `load` takes. The schema comes from the files, and `key=value` folders become
   * columns.
   */
  parquet(...given: Parameters<DataFrameReader['load']>): DataFrame {
    return this.format('parquet').load(...given);
  }

  /** Arrow IPC, in the file or the stream format. */
  arrow(...given: Parameters<DataFrameReader['load']>): DataFrame {
    return this.format('arrow').load(...given);
  }

  /** One sheet of each Excel workbook. It has a header and its types are inferred, by default. */
  xlsx(...given: Parameters<DataFrameReader['load']>): DataFrame {
    return this.format('xlsx').load(...given);
  }

  /**
   * A table of MySQL or PostgreSQL. `properties` are more options, such as `user` and `password`.
   */
  jdbc(url: string, table: string, properties?: FormatOptions): DataFrame;
  /** The rows that pass each of some conditions in the database's own SQL. */
  jdbc(
    url: string,
    table: string,
    predicates: readonly string[],
    properties?: FormatOptions,
  ): DataFrame;
  /**
   * The whole table, read in ranges of a column. The bounds, which are whole numbers or ISO dates
   * or times, only say where the ranges are cut.
   */
  jdbc(
    url: string,
    table: string,
    column: string,
    lowerBound: number | bigint | string,
    upperBound: number | bigint | string,
    numPartitions: number,
    properties?: FormatOptions,
  ): DataFrame;
  jdbc(url: string, table: string, ...rest: unknown[]): DataFrame {
    requireText('the name of a table', table);
    const [parts, properties] = partsOfJdbc(rest);
    return this.format('jdbc')
      .options(properties as FormatOptions | undefined)
      .options({ url, dbtable: table, ...parts })
      .load();
  }
}
