/** The tumbling and sliding windows that a timestamp lies in. */
import { MICROS_IN, unitNamed, isCalendarUnit } from '../../../schema/datetime-arithmetic/units.js';
import { AnalysisError } from '../../../schema/errors.js';
import { isTimestamp } from '../../../schema/type-traits.js';
import { ArrayType, LongType, StructField, StructType } from '../../../schema/types.js';
import { constant, labelled, typedCall } from '../../typed.js';
import type { Typed } from '../../typed.js';
import { fieldAt } from '../access.js';
import type { Call, Family, Generated } from '../definition.js';
import { ANY_TIMESTAMP, argument, constantValue, mismatch, requireArity } from '../parameters.js';
import { custom } from '../signature.js';

const DURATION_PART = /\s*([+-]?)\s*(\d+)(?:\.(\d{1,6})(?=\s+second))?\s+([a-z]+?)s?(?=\s|$)/gy;

function microsIn(text: string): bigint | undefined {
  const body = text
    .toLowerCase()
    .trim()
    .replace(/^interval\s/, '');
  let [total, length] = [0n, 0];
  for (const [part, sign, whole, fraction = '', name] of body.matchAll(DURATION_PART)) {
    const unit = unitNamed(name);
    if (!unit || isCalendarUnit(unit)) {
      return undefined;
    }
    const size = BigInt(whole) * MICROS_IN[unit] + BigInt(fraction.padEnd(6, '0'));
    total += sign === '-' ? -size : size;
    length += part.length;
  }
  return length > 0 && length === body.length ? total : undefined;
}

function duration(given: Typed): bigint {
  const value = constantValue('window', given);
  const isCount = value !== null && ['integer', 'long'].includes(given.type.kind);
  const micros = isCount
    ? BigInt(value as number | bigint)
    : typeof value === 'string'
      ? microsIn(value)
      : undefined;
  if (micros === undefined) {
    throw new AnalysisError(
      'CANNOT_PARSE_INTERVAL',
      `"${given.label}" is not a window's duration`,
      {
        hint: "Give a text such as '10 minutes', in weeks or smaller units.",
      },
    );
  }
  return micros;
}

function windowTime(call: Call): Typed {
  const [window] = call.args;
  const { type } = window;
  const isWindow =
    type.kind === 'struct' &&
    type.fieldNames().join() === 'start,end' &&
    type.fields.every(({ dataType }) => isTimestamp(dataType));
  if (!isWindow) {
    throw mismatch(call, `"${window.label}" is not a column that the function window made`);
  }
  const end = fieldAt(window, 1);
  return typedCall('window_time', [end], end.type);
}

function windowsOf(call: Call): Generated {
  requireArity(call, 2, 4);
  const time =
    call.args[0].type.kind === 'struct' ? windowTime(call) : argument(call, 0, ANY_TIMESTAMP);
  const [length, slide = length, offset = 0n] = call.args.slice(1).map(duration);
  if (slide <= 0n || slide > length) {
    throw mismatch(call, 'the slide must be positive, and no longer than the window');
  }
  if (offset >= slide || -offset >= slide) {
    throw mismatch(call, 'the start time must be shorter than the slide');
  }
  const window = new StructType(
    ['start', 'end'].map((name) => new StructField(name, time.type, true)),
  );
  const sizes = [length, slide, offset].map((micros) => constant(micros, LongType));
  return {
    array: typedCall('time_windows', [time, ...sizes], new ArrayType(window, slide < length)),
    columns: (element) => [labelled(element, 'window')],
  };
}

export const timeWindows: Family = {
  window: { kind: 'generator', resolve: windowsOf },
  window_time: custom(1, windowTime),
};
