const WORDS = 624;
const MIDDLE = 397;

/** MT19937, seeded from a long as Apache Commons Math does it. */
export class MersenneTwister {
  private readonly state = new Int32Array(WORDS);
  private position = 0;

  constructor(seed: bigint) {
    const { state } = this;
    const spread = (at: number, factor: number): number =>
      Math.imul(state[at - 1] ^ (state[at - 1] >>> 30), factor);
    state[0] = 19650218;
    for (let at = 1; at < WORDS; at++) {
      state[at] = spread(at, 1812433253) + at;
    }
    const key = [Number(seed >> 32n), Number(BigInt.asIntN(32, seed))];
    for (let step = 0; step < 2 * WORDS - 1; step++) {
      const at = (step % (WORDS - 1)) + 1;
      state[at] =
        step < WORDS
          ? (state[at] ^ spread(at, 1664525)) + key[step % 2] + (step % 2)
          : (state[at] ^ spread(at, 1566083941)) - at;
      if (at === WORDS - 1) {
        state[0] = state[at];
      }
    }
    state[0] = 0x80000000;
  }

  /** 32 random bits, as a number that is not negative. */
  nextWord(): number {
    const { state, position } = this;
    this.position = (position + 1) % WORDS;
    const joined = (state[position] & 0x80000000) | (state[this.position] & 0x7fffffff);
    let word = state[(position + MIDDLE) % WORDS] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
    state[position] = word;
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return (word ^ (word >>> 18)) >>> 0;
  }
}
