import { DataError } from '../../../../schema/errors.js';

/** Spark's limit. */
export const LONGEST_ARRAY = 2_147_483_632;

export function tooLong(length: number | bigint): DataError {
  return new DataError(
    'COLLECTION_SIZE_LIMIT_EXCEEDED',
    `An array cannot have ${length} elements: the limit is ${LONGEST_ARRAY}`,
  );
}
