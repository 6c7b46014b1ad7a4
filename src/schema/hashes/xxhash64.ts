/** The 64-bit xxHash. Seeds and results are signed, as Java's longs are. */

const PRIME_1 = 0x9e3779b185ebca87n;
const PRIME_2 = 0xc2b2ae3d27d4eb4fn;
const PRIME_3 = 0x165667b19e3779f9n;
const PRIME_4 = 0x85ebca77c2b2ae63n;
const PRIME_5 = 0x27d4eb2f165667c5n;
const STRIPE_BYTES = 32;

const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);

function rotateLeft(value: bigint, distance: bigint): bigint {
  const word = wrap(value);
  return wrap(word << distance) | (word >> (64n - distance));
}

function accumulate(lane: bigint, word: bigint): bigint {
  return wrap(rotateLeft(lane + word * PRIME_2, 31n) * PRIME_1);
}

function mixLong(state: bigint, word: bigint): bigint {
  return wrap(rotateLeft(state ^ accumulate(0n, word), 27n) * PRIME_1 + PRIME_4);
}

function mixInt(state: bigint, word: number): bigint {
  return wrap(rotateLeft(state ^ (BigInt(word >>> 0) * PRIME_1), 23n) * PRIME_2 + PRIME_3);
}

function finish(state: bigint): bigint {
  let hash = wrap(state);
  hash = wrap((hash ^ (hash >> 33n)) * PRIME_2);
  hash = wrap((hash ^ (hash >> 29n)) * PRIME_3);
  return BigInt.asIntN(64, hash ^ (hash >> 32n));
}

function mixStripes(bytes: Buffer, end: number, seed: bigint): bigint {
  const lanes = [seed + PRIME_1 + PRIME_2, seed + PRIME_2, seed, seed - PRIME_1];
  for (let offset = 0; offset < end; offset += 8) {
    const lane = (offset / 8) % 4;
    lanes[lane] = accumulate(lanes[lane], bytes.readBigUInt64LE(offset));
  }
  return lanes.reduce(
    (state, lane) => wrap((state ^ accumulate(0n, lane)) * PRIME_1 + PRIME_4),
    [1n, 7n, 12n, 18n].reduce((sum, distance, lane) => sum + rotateLeft(lanes[lane], distance), 0n),
  );
}

export function xxhashOfInt(value: number, seed: bigint): bigint {
  return finish(mixInt(seed + PRIME_5 + 4n, value));
}

export function xxhashOfLong(value: bigint, seed: bigint): bigint {
  return finish(mixLong(seed + PRIME_5 + 8n, value));
}

export function xxhashOfBytes(bytes: Buffer, seed: bigint): bigint {
  const { length } = bytes;
  let offset = length - (length % STRIPE_BYTES);
  let state = (offset > 0 ? mixStripes(bytes, offset, seed) : seed + PRIME_5) + BigInt(length);
  for (; offset + 8 <= length; offset += 8) {
    state = mixLong(state, bytes.readBigUInt64LE(offset));
  }
  if (offset + 4 <= length) {
    state = mixInt(state, bytes.readInt32LE(offset));
    offset += 4;
  }
  for (; offset < length; offset++) {
    state = wrap(rotateLeft(state ^ (BigInt(bytes[offset]) * PRIME_5), 11n) * PRIME_1);
  }
  return finish(state);
}
