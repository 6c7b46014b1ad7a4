/** Dates and timestamps to and from text, by Java's date patterns. */
import { isDatetime, isNumeric } from '../../../schema/type-traits.js';
import * as types from '../../../schema/types.js';
import type { DataType } from '../../../schema/types.js';
import { coerce, explicitCast } from '../../casts/cast.js';
import { callLabel, constant, labelsOf, typedCall } from '../../typed.js';
import type { Typed } from '../../typed.js';
import type { Call, Family, ValueFunction } from '../definition.js';
import { argument, oneOf, uncast } from '../parameters.js';
import { custom, scalar } from '../signature.js';

const { DateType, LongType, StringType, TimestampNTZType, TimestampType } = types;
const USUAL_PATTERN = constant('yyyy-MM-dd HH:mm:ss', StringType);
const TEXT_OR_TIME = oneOf(StringType, DateType, TimestampType, TimestampNTZType);

/** Spark ignores the pattern for what is a time already, and keeps its microseconds whatever its type. */
function parsed(call: Call, type: DataType, orNull: boolean): Typed {
  const [given, pattern] = [argument(call, 0, TEXT_OR_TIME), argument(call, 1, StringType)];
  const nullable = orNull || given.nullable || pattern.nullable;
  if (!isDatetime(given.type)) {
    return typedCall(orNull ? 'try_parse_time' : 'parse_time', [given, pattern], type, nullable);
  }
  const time = given.type.kind === 'date' ? coerce(given, TimestampType) : given;
  return typedCall('same_micros', [time], type, nullable);
}

function conversion(type: DataType, orNull = false): ValueFunction {
  return custom([1, 2], (call) => {
    if (call.args.length === 2) {
      return coerce(parsed(call, type === DateType ? TimestampType : type, orNull), type);
    }
    const [given] = call.args;
    const isSeconds = type === TimestampType && isNumeric(given.type);
    const source = isSeconds ? given : argument(call, 0, TEXT_OR_TIME);
    const result = explicitCast(source, type, orNull);
    return { ...result, nullable: explicitCast(source, type).nullable };
  });
}

function withTimeAndPattern({ args, invoke }: Call): Typed[] {
  return [args.at(0) ?? invoke('current_timestamp'), args.at(1) ?? USUAL_PATTERN];
}

function unixSeconds(fewestArguments: number): ValueFunction {
  return custom(
    [fewestArguments, 2],
    (call) => {
      const full = { ...call, args: withTimeAndPattern(call) };
      const given = argument(full, 0, uncast(TEXT_OR_TIME));
      const time = parsed({ ...call, args: [given, full.args[1]] }, TimestampType, false);
      return typedCall('unix_timestamp', [time], LongType);
    },
    { label: (_, call) => callLabel(call.name, labelsOf(withTimeAndPattern(call))) },
  );
}

export const text: Family = {
  date_format: scalar({ takes: [TimestampType, StringType], returns: StringType }),
  from_unixtime: custom(
    [1, 2],
    (call) => {
      const time = call.invoke('timestamp_seconds', argument(call, 0, LongType));
      const pattern = call.args.at(1) ?? USUAL_PATTERN;
      return { ...call.invoke('date_format', time, pattern), nullable: true };
    },
    { label: (_, call) => callLabel(call.name, labelsOf(withTimeAndPattern(call))) },
  ),
  to_date: conversion(DateType),
  try_to_date: conversion(DateType, true),
  to_timestamp: conversion(TimestampType),
  to_timestamp_ltz: conversion(TimestampType),
  to_timestamp_ntz: conversion(TimestampNTZType),
  try_to_timestamp: conversion(TimestampType, true),
  unix_timestamp: unixSeconds(0),
  to_unix_timestamp: unixSeconds(1),
};
