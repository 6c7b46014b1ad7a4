import type { z } from 'zod';
import { refusal } from '../../engines/spark/limit.js';
import { LIMITS } from '../../engines/spark/limits.js';
import { toSchema } from '../../schema/ddl.js';
import { invalidArgument, UnsupportedError } from '../../schema/errors.js';
import { parseOptions } from '../../schema/options.js';
import type { OptionValues } from '../../schema/options.js';
import type { StructType } from '../../schema/types.js';
import { isStandardInput } from '../../sources/files/paths.js';
import type { StreamInput as Elements, StreamOptions } from '../../stream/chunks.js';
import type { DataFrame } from '../dataset.js';
import { OptionBuilder } from '../option-builder.js';
import type { Options } from '../option-builder.js';
import type { SparkSession } from '../session.js';
import { triggerOptions } from '../trigger.js';
import type { Trigger } from '../trigger.js';
import { StreamInput } from './input.js';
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
 */
export class DataStreamReader extends OptionBuilder {
  readonly #session: SparkSession;
  #schema: StructType | undefined;

  /** @internal */
  constructor(session: SparkSession) {
    super();
    this.#session = session;
  }

  /** A StructType or DDL. Every stream but text needs one. */
  schema(schema: StructType | string): this {
    this.#schema = toSchema(schema);
    return this;
  }

  /** The files that arrive in a folder or under a pattern, or with the path `-`, standard input. */
  load(path?: string | URL, more?: Options): DataFrame {
    const { path: pathOption, options } = this.options(more).given();
    const format = this.formatName.toLowerCase();
    if (format === 'jdbc') {
      throw new UnsupportedError('readStream from jdbc', 'Follow an incremental pipeline instead.');
    }
    const given = path ?? pathOption;
    if (given === undefined) {
      throw invalidArgument(`${format} needs a path`);
    }
    const { runtime } = this.#session;
    const paths = [runtime.pathOf(given)];
    if (runtime.cluster && !isStandardInput(paths[0])) {
      throw refusal(LIMITS.watchedFolder);
    }
    const ofFormat = without(options, Object.keys(limitOptions.shape));
    const order = { format, paths, schema: this.#schema, options: ofFormat, inClient: true };
    requireFixedSchema(order);
    const limits = limitsOf(limitOptions, without(options, Object.keys(ofFormat)));
    const originOf = isStandardInput(order.paths[0]) ? standardInputOrigin : folderOrigin;
    return this.#session.frame(new StreamInput(originOf(order, limits, runtime)).plan);
  }

  csv(path: string | URL, options?: Options): DataFrame {
    return this.format('csv').load(path, options);
  }

  json(path: string | URL, options?: Options): DataFrame {
    return this.format('json').load(path, options);
  }

  /** One string column, `value`, with a row for each line. */
  text(path: string | URL, options?: Options): DataFrame {
    return this.format('text').load(path, options);
  }

  parquet(path: string | URL, options?: Options): DataFrame {
    return this.format('parquet').load(path, options);
  }

  /**
   * The Rows, arrays or objects of an Observable, an iterable or a Node stream. Each query subscribes
   * when it starts. An Observable that gets more than `bufferSize` elements ahead fails the query.
   */
  fromStream(input: Elements<unknown>, options?: StreamOptions): DataFrame {
    const schema = this.#schema;
    requireFixedSchema({ format: 'elements', schema });
    const limits = limitsOf(rowLimit, this.given().options);
    const origin = elementOrigin(input, schema as StructType, limits, options);
    return this.#session.frame(new StreamInput(origin).plan);
  }
}
