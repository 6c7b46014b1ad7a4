import { existsSync } from 'node:fs';
import { sharedSession, valuesOf } from '../../support/session.js';

/** Gives a function from a folder of Parquet parts to its sorted ids. */
export function idReader() {
  const spark = sharedSession();
  return async (path) =>
    existsSync(path)
      ? (await valuesOf(spark.read.parquet(path).select('id').sort('id'))).flat()
      : [];
}
