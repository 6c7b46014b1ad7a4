/** Node's own `zlib.crc32` is missing from the early releases of Node 20. */

const POLYNOMIAL = 0xedb88320;

const REMAINDERS = Int32Array.from({ length: 256 }, (_, byte) => {
  let remainder = byte;
  for (let bit = 0; bit < 8; bit++) {
    remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
  }
  return remainder;
});

export function crc32(bytes: Uint8Array): number {
  let state = -1;
  for (const byte of bytes) {
    state = (state >>> 8) ^ REMAINDERS[(state ^ byte) & 0xff];
  }
  return ~state >>> 0;
}
