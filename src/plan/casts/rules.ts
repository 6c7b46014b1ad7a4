/** Which casts Spark allows in ANSI mode. */
import {
  childTypes,
  INTEGRAL_BITS,
  isDatetime,
  isFloating,
  isIntegral,
  isInterval,
  isNested,
  isNumeric,
  sameType,
} from '../../schema/type-traits.js';
import type { DataType } from '../../schema/types.js';

function nestedAllows(
  from: DataType,
  to: DataType,
  allows: (from: DataType, to: DataType) => boolean,
): boolean {
  const [sources, targets] = [childTypes(from), childTypes(to)];
  return (
    from.kind === to.kind &&
    sources.length === targets.length &&
    sources.every((source, index) => allows(source, targets[index]))
  );
}

export function canCast(from: DataType, to: DataType): boolean {
  if (from.kind === 'void' || to.kind === 'string') {
    return true;
  }
  if (isNested(from) || isNested(to)) {
    return nestedAllows(from, to, canCast);
  }
  if (from.kind === to.kind || (from.kind === 'string' && to.kind !== 'void')) {
    return true;
  }
  const isExact = (type: DataType): boolean => isIntegral(type) || type.kind === 'decimal';
  const either = (test: (one: DataType, other: DataType) => boolean): boolean =>
    test(from, to) || test(to, from);
  return (
    (isDatetime(from) && isDatetime(to)) ||
    either(
      (one, other) =>
        isNumeric(one) &&
        (isNumeric(other) || other.kind === 'boolean' || other.kind === 'timestamp'),
    ) ||
    either((one, other) => isExact(one) && isInterval(other))
  );
}

function canAssign(from: DataType, to: DataType): boolean {
  if (from.kind === 'void') {
    return true;
  }
  if (isNested(from) || isNested(to)) {
    return nestedAllows(from, to, canAssign);
  }
  return (
    from.kind === to.kind ||
    to.kind === 'string' ||
    (isNumeric(from) && isNumeric(to)) ||
    (isDatetime(from) && isDatetime(to))
  );
}

/** Whether a function that wants `to` takes an argument of `from`. */
export function canCastImplicitly(from: DataType, to: DataType): boolean {
  return (from.kind === 'string' && !isNested(to) && to.kind !== 'void') || canAssign(from, to);
}

const DIGITS = { boolean: 1, byte: 3, short: 5, integer: 10, long: 20 } as Record<
  string,
  number | undefined
>;

/** Whether Spark marks the result of the cast as nullable when its input is not. */
export function castMayGiveNull(from: DataType, to: DataType): boolean {
  if (from.kind === 'void' || (from.kind === to.kind && from.kind !== 'decimal')) {
    return false;
  }
  if (from.kind === 'string' || to.kind === 'string') {
    return to.kind !== 'string' && to.kind !== 'binary';
  }
  if (to.kind === 'decimal') {
    const room = to.precision - to.scale;
    if (from.kind === 'decimal') {
      const whole = from.precision - from.scale;
      return room < whole || (room === whole && to.scale < from.scale);
    }
    return room < (DIGITS[from.kind] ?? Infinity);
  }
  if (to.kind === 'date' || from.kind === 'date') {
    return from.kind !== 'timestamp' && to.kind !== 'timestamp';
  }
  if (to.kind === 'timestamp') {
    return isFloating(from);
  }
  const narrowsTime = from.kind === 'timestamp' && isIntegral(to) && to.kind !== 'long';
  return narrowsTime || ((isFloating(from) || from.kind === 'decimal') && isIntegral(to));
}

const EXACT_IN_DOUBLE = ['byte', 'short', 'integer', 'float'];

/** Whether every value of `from` is one of `to`. Structs must have the same fields in the same order. */
export function holdsEveryValue(from: DataType, to: DataType): boolean {
  if (from.kind === 'void' || sameType(from, to)) {
    return true;
  }
  if (isNested(from)) {
    const names = (type: DataType): string =>
      type.kind === 'struct' ? type.fieldNames().join('\0').toLowerCase() : '';
    return names(from) === names(to) && nestedAllows(from, to, holdsEveryValue);
  }
  if (to.kind === 'decimal') {
    return (
      (isIntegral(from) || (from.kind === 'decimal' && from.scale <= to.scale)) &&
      !castMayGiveNull(from, to)
    );
  }
  if (isIntegral(from) && isIntegral(to)) {
    return INTEGRAL_BITS[from.kind] < INTEGRAL_BITS[to.kind];
  }
  return to.kind === 'double' && EXACT_IN_DOUBLE.includes(from.kind);
}
