import { murmurOfBytes } from '../hashes/murmur3.js';

const SCALA_ARRAY_SEED = 0x3c074a61;

/** The sequence of Spark's XORShiftRandom. Its 64 bits are kept as two halves, for speed. */
export class XorShift {
  private low: number;
  private high: number;
  private spareGaussian: number | undefined;

  constructor(seed: bigint) {
    const bytes = Buffer.alloc(8);
    bytes.writeBigInt64BE(seed);
    this.low = murmurOfBytes(bytes, SCALA_ARRAY_SEED);
    this.high = murmurOfBytes(bytes, this.low);
  }

  /** A whole number of up to 32 random bits. */
  nextBits(count: number): number {
    this.shiftIn(21);
    this.low ^= this.high >>> 3;
    this.shiftIn(4);
    return count === 32 ? this.low : this.low & ~(-1 << count);
  }

  nextDouble(): number {
    return (this.nextBits(26) * 2 ** 27 + this.nextBits(27)) / 2 ** 53;
  }

  /** The polar method, which gives two values at a time. */
  nextGaussian(): number {
    const spare = this.spareGaussian;
    this.spareGaussian = undefined;
    if (spare !== undefined) {
      return spare;
    }
    for (;;) {
      const first = 2 * this.nextDouble() - 1;
      const second = 2 * this.nextDouble() - 1;
      const square = first * first + second * second;
      if (square < 1 && square !== 0) {
        const factor = Math.sqrt((-2 * Math.log(square)) / square);
        this.spareGaussian = second * factor;
        return first * factor;
      }
    }
  }

  private shiftIn(distance: number): void {
    this.high ^= (this.high << distance) | (this.low >>> (32 - distance));
    this.low ^= this.low << distance;
  }
}
