import { invalidArgument } from '../../schema/errors.js';
import type { Column, ColumnOrName } from '../column.js';
import { invoke, unary, variadic } from './invoke.js';

/** The CRC-32 checksum of a text or of bytes, as a long. */
export const crc32 = unary('crc32');
/** The MD5 digest, in hexadecimal digits. */
export const md5 = unary('md5');
/** The SHA-1 digest, in hexadecimal digits. */
export const sha1 = unary('sha1');
/** Another name for `sha1`. */
export const sha = unary('sha');
/** The SHA-2 digest, in hexadecimal digits. 0 bits stand for 256. */
export function sha2(column: ColumnOrName, bits: 0 | 224 | 256 | 384 | 512): Column {
  if (![0, 224, 256, 384, 512].includes(bits)) {
    throw invalidArgument(`sha2 has 224, 256, 384 or 512 bits, not ${bits}`);
  }
  return invoke('sha2', column, bits);
}
/** Spark's 32-bit Murmur3 hash of the columns. */
export const hash = variadic('hash');
/** Spark's 64-bit xxHash of the columns. */
export const xxhash64 = variadic('xxhash64');
