/** How Spark feeds a value of each type to a hash function. */
import type { Row } from '../row.js';
import type { DataType } from '../types.js';
import type { LocalDate, Timestamp } from '../values/datetime.js';
import type { Decimal } from '../values/decimal.js';
import type { YearMonthInterval } from '../values/interval.js';
import { asBuffer } from '../values/text.js';
import type { Value } from '../values/value.js';
import { murmurOfBytes, murmurOfInt, murmurOfLong } from './murmur3.js';
import { xxhashOfBytes, xxhashOfInt, xxhashOfLong } from './xxhash64.js';

export interface Hasher<Hash> {
  readonly seed: Hash;
  readonly ofInt: (value: number, seed: Hash) => Hash;
  readonly ofLong: (value: bigint, seed: Hash) => Hash;
  readonly ofBytes: (bytes: Buffer, seed: Hash) => Hash;
}

export const MURMUR3: Hasher<number> = {
  seed: 42,
  ofInt: murmurOfInt,
  ofLong: murmurOfLong,
  ofBytes: murmurOfBytes,
};

export const XXHASH64: Hasher<bigint> = {
  seed: 42n,
  ofInt: xxhashOfInt,
  ofLong: xxhashOfLong,
  ofBytes: xxhashOfBytes,
};

const LONG_DIGITS = 18;
const FLOAT_NAN = 0x7fc00000;
const DOUBLE_NAN = 0x7ff8000000000000n;
const scratch = new DataView(new ArrayBuffer(8));

/** All NaNs hash alike, and so do the two zeros. */
function floatBits(value: number): number {
  scratch.setFloat32(0, value || 0);
  return Number.isNaN(value) ? FLOAT_NAN : scratch.getInt32(0);
}

function doubleBits(value: number): bigint {
  scratch.setFloat64(0, value || 0);
  return Number.isNaN(value) ? DOUBLE_NAN : scratch.getBigInt64(0);
}

/** The shortest two's complement, with the highest byte first. */
function signedBytes(value: bigint): Buffer {
  const length = ((value < 0n ? ~value : value).toString(2).length >> 3) + 1;
  const digits = BigInt.asUintN(length * 8, value).toString(16);
  return Buffer.from(digits.padStart(length * 2, '0'), 'hex');
}

function hashValue<Hash>(hasher: Hasher<Hash>, value: Value, type: DataType, seed: Hash): Hash {
  if (value === null) {
    return seed;
  }
  switch (type.kind) {
    case 'long':
      return hasher.ofLong(value as bigint, seed);
    case 'float':
      return hasher.ofInt(floatBits(value as number), seed);
    case 'double':
      return hasher.ofLong(doubleBits(value as number), seed);
    case 'decimal': {
      const { unscaled } = (value as Decimal).round(type.scale);
      return type.precision <= LONG_DIGITS
        ? hasher.ofLong(unscaled, seed)
        : hasher.ofBytes(signedBytes(unscaled), seed);
    }
    case 'string':
      return hasher.ofBytes(Buffer.from(value as string), seed);
    case 'binary':
      return hasher.ofBytes(asBuffer(value as Uint8Array), seed);
    case 'date':
      return hasher.ofInt((value as LocalDate).epochDay, seed);
    case 'year_month_interval':
      return hasher.ofInt((value as YearMonthInterval).months, seed);
    case 'timestamp':
    case 'timestamp_ntz':
    case 'day_time_interval':
      return hasher.ofLong((value as Timestamp).micros, seed);
    case 'array':
      return (value as Value[]).reduce<Hash>(
        (hash, item) => hashValue(hasher, item, type.elementType, hash),
        seed,
      );
    case 'struct':
      return type.fields.reduce<Hash>(
        (hash, { dataType }, at) => hashValue(hasher, (value as Row).values[at], dataType, hash),
        seed,
      );
    default:
      return hasher.ofInt(Number(value), seed);
  }
}

/** Each value's hash is the seed of the next, and a NULL changes nothing. Maps have no hash. */
export function hashValues<Hash>(
  hasher: Hasher<Hash>,
  values: readonly Value[],
  types: readonly DataType[],
): Hash {
  return values.reduce<Hash>(
    (hash, value, at) => hashValue(hasher, value, types[at], hash),
    hasher.seed,
  );
}
