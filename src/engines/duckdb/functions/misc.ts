import { DataError } from '../../../schema/errors.js';
import { MersenneTwister } from '../../../schema/random/mersenne-twister.js';
import type { Value } from '../../../schema/values/value.js';
import { valueOfFile } from '../files/file-values.js';
import { sequenceRule } from './math/random.js';
import { javascript } from './rule.js';
import type { Rules } from './rule.js';

function raise(message: string | null): never {
  throw new DataError('USER_RAISED_EXCEPTION', String(message));
}

/** Version 4 UUIDs, in Spark's sequence. */
function uuids(seed: bigint): () => string {
  const generator = new MersenneTwister(seed);
  const bytes = Buffer.alloc(16);
  return () => {
    for (let offset = 0; offset < bytes.length; offset += 4) {
      bytes.writeUInt32BE(generator.nextWord(), offset);
    }
    bytes[6] = (bytes[6] & 0x0f) | 0x40;
    bytes[8] = (bytes[8] & 0x3f) | 0x80;
    const hex = bytes.toString('hex');
    return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-${hex.slice(12, 16)}-${hex.slice(16, 20)}-${hex.slice(20)}`;
  };
}

export const misc: Rules = {
  typeof: ({ args: [, name] }) => name,
  raise_error: javascript(raise, { takesNulls: true, volatile: true }),
  uuid: sequenceRule(uuids),
  // To this engine, all rows are one partition.
  monotonically_increasing_id: sequenceRule(() => {
    let next = 0;
    return () => next++;
  }),
  spark_partition_id: () => '0',
  value_of_file: ({ builder, args: [index], operands: [, { value }], type }) =>
    valueOfFile(builder, index, value as Value[], type),
};
