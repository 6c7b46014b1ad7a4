/** The arithmetic operators, where an operand is a date, a timestamp or an interval. */
import { isDatetime, isInterval, isNumeric, isTimestamp } from '../../schema/type-traits.js';
import * as types from '../../schema/types.js';
import { DayTimeIntervalType, typeToSql, YearMonthIntervalType } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { coerce, unify } from '../casts/cast.js';
import { labelled, typedCall } from '../typed.js';
import type { Typed, TypedOf } from '../typed.js';
import type { Call } from './definition.js';
import { mismatch } from './parameters.js';

const isUntyped = ({ type }: Typed): boolean => type.kind === 'string' || type.kind === 'void';
const isDayCount = ({ type }: Typed): boolean => ['byte', 'short', 'integer'].includes(type.kind);

/** The amount of a subtraction, which is carried out as an addition. */
function isNegation(amount: Typed): amount is TypedOf<'call'> {
  return amount.kind === 'call' && amount.name === 'negative' && amount.label === '';
}

/** A date or a timestamp moved by an interval or a number of days. */
function shifted(time: Typed, amount: Typed): Typed | undefined {
  if (time.type.kind === 'date' && isDayCount(amount)) {
    return typedCall('add_days', [time, coerce(amount, types.IntegerType)], time.type);
  }
  if (amount.type.kind === 'year_month_interval') {
    return isDatetime(time.type)
      ? typedCall('add_year_month', [time, amount], time.type)
      : undefined;
  }
  if (amount.type.kind !== 'day_time_interval') {
    return undefined;
  }
  if (time.type.kind === 'date' && amount.type.end === 'day') {
    const days = (interval: Typed): string => `extractansiintervaldays(${interval.label})`;
    const label = isNegation(amount) ? `(- ${days(amount.args[0])})` : days(amount);
    return shifted(time, labelled(coerce(amount, types.IntegerType), label));
  }
  if (!isDatetime(time.type) && time.type.kind !== 'string') {
    return undefined;
  }
  const instant = isTimestamp(time.type) ? time : coerce(time, types.TimestampType);
  const result = typedCall('add_day_time', [instant, amount], instant.type);
  return time.type.kind === 'string' ? coerce(result, time.type) : result;
}

function betweenIntervals(
  symbol: string,
  operands: readonly Typed[],
  type?: DataType,
): Typed | undefined {
  const kinds = new Set(
    operands.map((operand) => operand.type.kind).filter((kind) => kind !== 'void'),
  );
  if (kinds.size !== 1 || !operands.some((operand) => isInterval(operand.type))) {
    return undefined;
  }
  const unified = unify(operands, symbol);
  return typedCall(symbol, unified, type ?? unified[0].type, symbol === 'div' || undefined);
}

function sum(left: Typed, right: Typed): Typed | undefined {
  const typed = (operand: Typed, other: Typed): Typed =>
    operand.type.kind === 'void' && isDatetime(other.type)
      ? coerce(operand, new DayTimeIntervalType())
      : operand;
  const [first, second] = [typed(left, right), typed(right, left)];
  return betweenIntervals('+', [left, right]) ?? shifted(first, second) ?? shifted(second, first);
}

function difference(left: Typed, right: Typed): Typed | undefined {
  if ([left, right].every((operand) => isDatetime(operand.type) || isUntyped(operand))) {
    // Between an instant and a local time, Spark subtracts on the wall clock.
    const mixed = isTimestamp(left.type) && isTimestamp(right.type) && left.type !== right.type;
    const operands = mixed
      ? [left, right].map((time) => coerce(time, types.TimestampNTZType))
      : unify([left, right], '-');
    const type =
      operands[0].type.kind === 'date' ? new DayTimeIntervalType('day') : new DayTimeIntervalType();
    return typedCall('time_between', operands, type);
  }
  const amount = isDayCount(right) ? coerce(right, types.IntegerType) : right;
  return (
    betweenIntervals('-', [left, right]) ??
    shifted(left, labelled(typedCall('negative', [amount], amount.type), ''))
  );
}

function scaled(rule: string, interval: Typed, factor: Typed): Typed | undefined {
  if (!isInterval(interval.type) || !(isNumeric(factor.type) || isUntyped(factor))) {
    return undefined;
  }
  const type =
    interval.type.kind === 'day_time_interval'
      ? new DayTimeIntervalType()
      : new YearMonthIntervalType();
  return typedCall(
    rule,
    [interval, isUntyped(factor) ? coerce(factor, types.DoubleType) : factor],
    type,
  );
}

function resolve(symbol: string, left: Typed, right: Typed): Typed | undefined {
  switch (symbol) {
    case '+':
      return sum(left, right);
    case '-':
      return difference(left, right);
    case '*':
      return scaled('multiply_interval', left, right) ?? scaled('multiply_interval', right, left);
    case '/':
      return scaled('divide_interval', left, right);
    case 'div':
      return betweenIntervals('div', [left, right], types.LongType);
    default:
      return undefined;
  }
}

export function resolveTimeArithmetic(symbol: string, call: Call): Typed {
  const [left, right] = call.args;
  const result = resolve(symbol, left, right);
  if (!result) {
    throw mismatch(
      call,
      `${symbol} does not take ${typeToSql(left.type)} and ${typeToSql(right.type)}`,
    );
  }
  return result;
}

/** Spark names such a column after the function that it turns the operator into. */
export function timeArithmeticLabel(symbol: string, result: Typed): string | undefined {
  const call = result.kind === 'cast' ? result.child : result;
  if (call.kind !== 'call') {
    return undefined;
  }
  const [time, given] = call.args;
  const amount = isNegation(given) ? given.args[0].label : given.label;
  switch (call.name) {
    case 'add_days':
      return `${isNegation(given) ? 'date_sub' : 'date_add'}(${time.label}, ${amount})`;
    case 'add_year_month':
    case 'add_day_time':
      return `${time.label} ${symbol} ${amount}`;
    case 'multiply_interval':
      return `(${time.label} * ${amount})`;
    default:
      return undefined;
  }
}
