/** The estimate of HyperLogLog++, as Spark makes it. */
import { AnalysisError, UnsupportedError } from '../errors.js';
import { biasAt, MEASURED_BITS } from './hyperloglog-bias.js';

const FEWEST_BITS = 4;
const MOST_BITS = 24;
/** Up to this many bits, Spark corrects middling estimates by a table of measured biases. */
const MOST_CORRECTED_BITS = 18;
const SMALL_ALPHAS = [0.673, 0.697, 0.709];

/** A register's number and its value are packed as `number * REGISTER_VALUES + value`. */
export const REGISTER_VALUES = 64;

/** How many bits of a hash choose the register, for a relative standard deviation. */
export function addressBits(deviation: number): number {
  const bits = Math.ceil((2 * Math.log(1.106 / deviation)) / Math.LN2);
  if (!(bits >= FEWEST_BITS)) {
    throw new AnalysisError(
      'FAILED_FUNCTION_CALL',
      `The relative deviation must be above 0 and at most 0.39, not ${deviation}`,
    );
  }
  if (bits > MOST_BITS) {
    throw new UnsupportedError(
      `A relative deviation as small as ${deviation}`,
      'Use count(DISTINCT ...).',
    );
  }
  return bits;
}

export function estimateCount(packed: readonly number[], bits: number): number {
  const size = 2 ** bits;
  const registers = new Map<number, number>();
  for (const entry of packed) {
    const register = Math.floor(entry / REGISTER_VALUES);
    registers.set(register, Math.max(registers.get(register) ?? 0, entry % REGISTER_VALUES));
  }
  const empty = size - registers.size;
  const inverse = [...registers.values()].reduce((sum, value) => sum + 2 ** -value, empty);
  const alpha = SMALL_ALPHAS.at(bits - FEWEST_BITS) ?? 0.7213 / (1 + 1.079 / size);
  const raw = (alpha * size * size) / inverse;
  if (empty > 0 && raw <= 2.5 * size) {
    return Math.round(size * Math.log(size / empty));
  }
  if (bits <= MOST_CORRECTED_BITS && raw < 5 * size) {
    if (bits === MEASURED_BITS) {
      return Math.round(raw - biasAt(raw));
    }
    throw new UnsupportedError(
      `approx_count_distinct of about ${2.5 * size} to ${5 * size} different values, at this relative deviation,`,
      'Spark corrects such estimates by a table that Millrace has only for the default deviation. Use that, or count(DISTINCT ...), which is exact.',
    );
  }
  return Math.round(raw);
}
