import { BinaryType, IntegerType, LongType, StringType } from '../../schema/types.js';
import type { Family } from './definition.js';
import { ORDERABLE } from './parameters.js';
import { scalar } from './signature.js';

const sha1 = scalar({ takes: [BinaryType], returns: StringType, rule: 'sha1' });
const OF_ANY_VALUES = { takes: [ORDERABLE], rest: ORDERABLE, nullable: false };

export const hash: Family = {
  crc32: scalar({ takes: [BinaryType], returns: LongType }),
  md5: scalar({ takes: [BinaryType], returns: StringType }),
  sha: sha1,
  sha1,
  sha2: scalar({ takes: [BinaryType, IntegerType], returns: StringType, nullable: true }),
  hash: scalar({ ...OF_ANY_VALUES, returns: IntegerType }),
  xxhash64: scalar({ ...OF_ANY_VALUES, returns: LongType }),
};
