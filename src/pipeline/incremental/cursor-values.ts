/** The values of a cursor: their text, and going back from one. */
import { literal } from '../../plan/expression.js';
import type { Literal } from '../../plan/expression.js';
import { isDatetime, isIntegral } from '../../schema/type-traits.js';
import type { DataType } from '../../schema/types.js';
import { floorDivide, MICROS_PER_DAY } from '../../schema/values/calendar.js';
import { LocalDate, LocalDateTime, Timestamp } from '../../schema/values/datetime.js';
import { Decimal } from '../../schema/values/decimal.js';
import { ExactValue } from '../../schema/values/exact-value.js';
import { strictReader } from '../../schema/values/strict-text.js';
import { UTC } from '../../schema/values/time-zone.js';
import type { Value } from '../../schema/values/value.js';
import type { Lookback } from './declaration.js';

/** Text has another order in each collation, and floating numbers are not exact. */
export function familyOf(type: DataType): string | undefined {
  return isIntegral(type) || type.kind === 'decimal'
    ? 'number'
    : isDatetime(type)
      ? type.kind
      : undefined;
}

export function cursorText(value: Value): string | undefined {
  if (value instanceof ExactValue) {
    return value.toJSON();
  }
  return typeof value === 'number' || typeof value === 'bigint' ? String(value) : undefined;
}

/** It is NULL without a text. Gives nothing if the type cannot hold the value. */
export function cursorLiteral(text: string | undefined, type: DataType): Literal | undefined {
  const value = text === undefined ? null : strictReader(type, UTC)(text);
  return value === undefined ? undefined : literal(value, type);
}

/** A value of the same type that is at least so much earlier. It is NULL if the type has none. */
export function lookedBack(value: Value, type: DataType, lookback: Lookback | undefined): Literal {
  const text = cursorText(value);
  if (!lookback || text === undefined) {
    return literal(value, type);
  }
  if ('amount' in lookback) {
    const start = Decimal.parse(text);
    const { unscaled, scale } = lookback.amount;
    const steps = -floorDivide(-unscaled * 10n ** BigInt(start.scale), 10n ** BigInt(scale));
    const earlier = new Decimal(start.unscaled - steps, start.scale).toString();
    return cursorLiteral(earlier, type) ?? literal(null, type);
  }
  if (value instanceof LocalDate) {
    const days = Number(floorDivide(-lookback.micros, MICROS_PER_DAY));
    return literal(new LocalDate(value.epochDay + days), type);
  }
  const micros = (value as Timestamp | LocalDateTime).micros - lookback.micros;
  return literal(
    value instanceof Timestamp ? new Timestamp(micros) : new LocalDateTime(micros),
    type,
  );
}
