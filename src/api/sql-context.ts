import type { StructType } from '../schema/types.js';
import type { SparkContext } from './context.js';
import type { DataFrame } from './dataset.js';
import type { RDD } from './rdd.js';
import type { DataFrameReader } from './reader.js';
import type { SparkSession } from './session.js';

/** The entry point of programs from before Spark 2. It passes everything on to the session. */
export class SQLContext {
  readonly sparkSession: SparkSession;
  readonly createDataFrame: SparkSession['createDataFrame'];
  readonly sql: SparkSession['sql'];
  readonly table: SparkSession['table'];

  constructor(readonly sparkContext: SparkContext) {
    const { session } = sparkContext;
    this.sparkSession = session;
    this.createDataFrame = session.createDataFrame.bind(session);
    this.sql = session.sql.bind(session);
    this.table = session.table.bind(session);
  }

  get read(): DataFrameReader {
    return this.sparkSession.read;
  }

  /** The older name of `createDataFrame`. */
  applySchema(rows: RDD<unknown>, schema: StructType | string): DataFrame {
    return this.sparkSession.createDataFrame(rows, schema);
  }
}
