import { wrongArgument } from '../schema/errors.js';
import type { StructType } from '../schema/types.js';
import { SparkContext } from './context.js';
import type { DataFrame } from './dataset.js';
import type { RDD } from './rdd.js';
import type { DataFrameReader } from './reader.js';
import type { SparkSession } from './session.js';

/** The entry point of programs from before Spark 2. It passes everything on to the session. */
export class SQLContext {
  /** The session that the context belongs to. Both see the same views. */
  readonly sparkSession: SparkSession;
  /** The same as the session's `createDataFrame`. */
  readonly createDataFrame: SparkSession['createDataFrame'];
  /** The same as the session's `sql`. */
  readonly sql: SparkSession['sql'];
  /** The same as the session's `table`. */
  readonly table: SparkSession['table'];

  constructor(
    /** That of a session: `spark.sparkContext`. */
    readonly sparkContext: SparkContext,
  ) {
    if (!(sparkContext instanceof SparkContext)) {
      throw wrongArgument('spark.sparkContext', sparkContext);
    }
    const { session } = sparkContext;
    this.sparkSession = session;
    this.createDataFrame = session.createDataFrame.bind(session);
    this.sql = session.sql.bind(session);
    this.table = session.table.bind(session);
  }

  /** The same as the session's `read`. */
  get read(): DataFrameReader {
    return this.sparkSession.read;
  }

  /** The older name of `createDataFrame`. */
  applySchema(rows: RDD<unknown>, schema: StructType | string): DataFrame {
    return this.sparkSession.createDataFrame(rows, schema);
  }
}
