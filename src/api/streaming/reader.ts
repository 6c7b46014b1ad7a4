import type { z } from 'zod';
import { refusal } from '../../engines/spark/limit.js';
import { LIMITS } from '../../engines/spark/limits.js';
import { invalidArgument, UnsupportedError } from '../../schema/errors.js';
import { parseOptions } from '../../schema/options.js';
import type { OptionValues } from '../../schema/options.js';
import type { StructType } from '../../schema/types.js';
import { isStandardInput } from '../../sources/files/paths.js';
import type { StreamInput, StreamOptions } from '../../stream/chunks.js';
import { requireOptions, requireSchema } from '../arguments.js';
import type { DataFrame } from '../dataset.js';
import { OptionBuilder } from '../option-builder.js';
import type { FormatOptions } from '../option-builder.js';
import { triggerOptions } from '../trigger.js';
import type { Trigger } from '../trigger.js';
import { StreamSource } from './input.js';
import { elementOrigin, folderOrigin, standardInputOrigin } from './origins.js';
import { requireFixedSchema, without } from './rules.js';

const limitOptions = triggerOptions.omit({ processingTime: true });
const rowLimit = triggerOptions.pick({ maxRowsPerTrigger: true });

function limitsOf(schema: z.ZodObject, given: OptionValues): Trigger {
  return { ...triggerOptions.parse({}), ...parseOptions(schema, given, 'the stream') };
}

/**
 * Makes DataFrames of input that has no end: `spark.readStream`. Beside a format's own options it
 * has `maxRowsPerTrigger`, `maxFilesPerTrigger`, `maxBytesPerTrigger` and `minFileAge`.
 *
 * @example
 * ```ts
 * const events = spark.readStream.schema('id bigint, level string').json('inbox');
 * ```
 */
export class DataStreamReader extends OptionBuilder {
  #schema: StructType | undefined;

  /** A StructType or DDL. Every stream but text needs one. */
  schema(schema: StructType | string): this {
    this.#schema = requireSchema(schema);
    return this;
  }

  /** The files that arrive in a folder or under a pattern, or with the path `-`, standard input. */
  load(path?: string | URL, more?: FormatOptions): DataFrame {
    const { path: given, options } = this.options(more).given(path);
    const format = this.formatName.toLowerCase();
    if (format === 'jdbc') {
      throw new UnsupportedError('readStream from jdbc', 'Follow an incremental pipeline instead.');
    }
    if (given === undefined) {
      throw invalidArgument(`${format} needs a path`);
    }
    const { runtime } = this.session;
    if (runtime.cluster && !isStandardInput(given)) {
      throw refusal(LIMITS.watchedFolder);
    }
    const ofFormat = without(options, Object.keys(limitOptions.shape));
    const order = {
      format,
      paths: [given],
      schema: this.#schema,
      options: ofFormat,
      inClient: true,
    };
    requireFixedSchema(order);
    const limits = limitsOf(limitOptions, without(options, Object.keys(ofFormat)));
    const originOf = isStandardInput(given) ? standardInputOrigin : folderOrigin;
    return this.session.frame(new StreamSource(originOf(order, limits, runtime)).plan);
  }

  /** CSV files as they arrive, or with the path `-`, standard input. It needs a `schema`. */
  csv(path: string | URL, options?: FormatOptions): DataFrame {
    return this.format('csv').load(path, options);
  }

  /**
   * JSON files as they arrive, or with the path `-`, JSON lines on standard input. It needs a
   * `schema`.
   */
  json(path: string | URL, options?: FormatOptions): DataFrame {
    return this.format('json').load(path, options);
  }

  /** One string column, `value`, with a row for each line. */
  text(path: string | URL, options?: FormatOptions): DataFrame {
    return this.format('text').load(path, options);
  }

  /**
   * Parquet files as they arrive. It needs a `schema` too, so that all batches have the same types.
   */
  parquet(path: string | URL, options?: FormatOptions): DataFrame {
    return this.format('parquet').load(path, options);
  }

  /**
   * The Rows, arrays or objects of an Observable, an iterable or a Node stream. Each query subscribes
   * when it starts. An Observable that gets more than `bufferSize` elements ahead fails the query.
   */
  fromStream(input: StreamInput<unknown>, options?: StreamOptions): DataFrame {
    const schema = this.#schema;
    requireFixedSchema({ format: 'elements', schema });
    const limits = limitsOf(rowLimit, this.given().options);
    requireOptions('fromStream', options, ['bufferSize']);
    const origin = elementOrigin(input, schema as StructType, limits, options);
    return this.session.frame(new StreamSource(origin).plan);
  }
}
