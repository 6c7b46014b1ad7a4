/** The 32-bit MurmurHash3. */

function rotateLeft(word: number, distance: number): number {
  return (word << distance) | (word >>> (32 - distance));
}

function mix(state: number, word: number): number {
  const scrambled = Math.imul(rotateLeft(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
  return (Math.imul(rotateLeft(state ^ scrambled, 13), 5) + 0xe6546b64) | 0;
}

function finish(state: number, length: number): number {
  let hash = state ^ length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

export function murmurOfInt(value: number, seed: number): number {
  return finish(mix(seed, value), 4);
}

export function murmurOfLong(value: bigint, seed: number): number {
  return finish(mix(mix(seed, Number(BigInt.asIntN(32, value))), Number(value >> 32n)), 8);
}

/** Unlike the standard algorithm, Spark mixes each byte after the last whole word in on its own. */
export function murmurOfBytes(bytes: Buffer, seed: number): number {
  let state = seed;
  let offset = 0;
  for (; offset + 4 <= bytes.length; offset += 4) {
    state = mix(state, bytes.readInt32LE(offset));
  }
  for (; offset < bytes.length; offset++) {
    state = mix(state, bytes.readInt8(offset));
  }
  return finish(state, bytes.length);
}
