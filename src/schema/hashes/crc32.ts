/** Node's own `zlib.crc32` is missing from the early releases of Node 20. */

const POLYNOMIAL = 0xedb88320;

const REMAINDERS = Int32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) {
    remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
  }
  return remainder;
});

/** @param earlier The checksum of the bytes before these. */
export function crc32(bytes: Uint8Array, earlier = 0): number {
  let state = ~earlier;
  for (let at = 0; at < bytes.length; at++) {
    state = (state >>> 8) ^ REMAINDERS[(state ^ bytes[at]) & 0xff];
  }
  return ~state >>> 0;
}
