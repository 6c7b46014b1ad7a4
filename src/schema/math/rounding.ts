import { Decimal, powerOfTen } from '../values/decimal.js';

export type RoundingMode = 'halfUp' | 'halfEven' | 'ceiling' | 'floor';

function roundsAway(mode: RoundingMode, quotient: bigint, rest: bigint, unit: bigint): boolean {
  const twiceRest = 2n * (rest < 0n ? -rest : rest);
  switch (mode) {
    case 'halfUp':
      return twiceRest >= unit;
    case 'halfEven':
      return twiceRest > unit || (twiceRest === unit && quotient % 2n !== 0n);
    case 'ceiling':
      return rest > 0n;
    case 'floor':
      return rest < 0n;
  }
}

/** Keeps at most `digits` digits after the point. A negative count clears digits before it. */
export function roundDecimal(value: Decimal, digits: number, mode: RoundingMode): Decimal {
  if (digits >= value.scale) {
    return value;
  }
  const unit = powerOfTen(value.scale - digits);
  const [quotient, rest] = [value.unscaled / unit, value.unscaled % unit];
  const step = !roundsAway(mode, quotient, rest, unit) ? 0n : rest < 0n ? -1n : 1n;
  return new Decimal((quotient + step) * powerOfTen(Math.max(-digits, 0)), Math.max(digits, 0));
}
