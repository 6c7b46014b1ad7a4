import { isUtf8 } from 'node:buffer';
import * as arrow from 'apache-arrow';
import { DataError } from '../errors.js';
import { Misfit, inField } from '../misfit.js';
import { isNested, sameType } from '../type-traits.js';
import type { DataType, StructType } from '../types.js';
import type { TimeZone } from '../values/time-zone.js';
import { fromArrowSchema, toArrowType } from './arrow-types.js';
import { decodeColumn } from './decode.js';
import { encodeColumn, makeBatch } from './encode.js';

/** Whether the engine can take the column's buffers as they are. */
function isReady(data: arrow.Data, type: DataType): boolean {
  const plain = !isNested(type) && type.kind !== 'decimal';
  if (!plain || !arrow.util.compareTypes(toArrowType(type), data.type)) {
    return false;
  }
  if (type.kind !== 'string') {
    return true;
  }
  const offsets = data.valueOffsets as Int32Array;
  return isUtf8((data.values as Uint8Array).subarray(offsets[0], offsets[data.length]));
}

/**
 * A batch from another writer, in Millrace's own layout and under `schema`. Columns are matched by
 * name, and a value that does not fit its declared type is an error.
 */
export function conformBatch(
  batch: arrow.RecordBatch,
  schema: StructType,
  zone: TimeZone,
  placeOf: (index: number) => string,
): arrow.RecordBatch {
  const names = batch.schema.fields.map(({ name }) => name);
  const columns = schema.fields.map(({ name, dataType, nullable }, position) => {
    const exact = names[position] === name ? position : names.indexOf(name);
    const at =
      exact >= 0 ? exact : names.findIndex((other) => other.toLowerCase() === name.toLowerCase());
    if (at < 0) {
      throw new DataError('SCHEMA_MISMATCH', `${placeOf(0)}: there is no column "${name}"`, {
        hint: `The columns are ${names.join(', ')}.`,
      });
    }
    const data = batch.data.children[at];
    const givenType = fromArrowSchema(batch.schema.selectAt([at])).fields[0].dataType;
    if (
      sameType(givenType, dataType) &&
      isReady(data, dataType) &&
      (nullable || data.nullCount === 0)
    ) {
      return data;
    }
    try {
      return inField(name, () =>
        encodeColumn(decodeColumn(data, givenType, zone), dataType, nullable, zone),
      );
    } catch (error) {
      if (error instanceof DataError) {
        throw new DataError(
          error.errorClass,
          `${placeOf(0)} or later: column "${name}": ${error.reason}`,
          error,
        );
      }
      throw error instanceof Misfit ? error.at(placeOf(error.index)) : error;
    }
  });
  return makeBatch(schema, columns, batch.numRows);
}
