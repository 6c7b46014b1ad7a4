/** The arithmetic operators, where an operand is a date, a timestamp or an interval. */
import { isDatetime, isInterval, isNumeric, isTimestamp } from '../../schema/type-traits.js';
import * as types from '../../schema/types.js';
import { DayTimeIntervalType, typeToSql, YearMonthIntervalType } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { coerce, unify } from '../casts/cast.js';
import { typedCall } from '../typed.js';
import type { Typed } from '../typed.js';
import type { Call } from './definition.js';
import { mismatch } from './parameters.js';

const isUntyped = ({ type }: Typed): boolean => type.kind === 'string' || type.kind === 'void';
const isDayCount = ({ type }: Typed): boolean => ['byte', 'short', 'integer'].includes(type.kind);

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
    return shifted(time, coerce(amount, types.IntegerType));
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
    const operands = unify([left, right], '-');
    const type =
      operands[0].type.kind === 'date' ? new DayTimeIntervalType('day') : new DayTimeIntervalType();
    return typedCall('time_between', operands, type);
  }
  const amount = isDayCount(right) ? coerce(right, types.IntegerType) : right;
  return (
    betweenIntervals('-', [left, right]) ??
    shifted(left, typedCall('negative', [amount], amount.type))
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
