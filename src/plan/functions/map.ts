import { AnalysisError } from '../../schema/errors.js';
import {
  ArrayType,
  BooleanType,
  IntegerType,
  MapType,
  NullType,
  StringType,
  StructField,
  StructType,
  typeToSql,
} from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { coerce, unify } from '../casts/cast.js';
import { constant, labelled, typedCall } from '../typed.js';
import type { Typed } from '../typed.js';
import { eachElement } from './access.js';
import { arrayOf } from './array.js';
import type { Call, Family } from './definition.js';
import { arrayTypeOf, mapTypeOf, meet, requireTyped, wider } from './element-types.js';
import { argument, ARRAY, MAP, mismatch, ORDERABLE, uncast } from './parameters.js';
import { checkedArguments, custom, defaultLabel, scalar } from './signature.js';
import { structOf } from './struct/struct-of.js';

export function checkedMapType(
  call: Call,
  keyType: DataType,
  valueType: DataType,
  valueContainsNull: boolean,
): MapType {
  if (!ORDERABLE.accepts(keyType)) {
    throw mismatch(call, `a key cannot be or hold a map, but is ${typeToSql(keyType)}`);
  }
  return new MapType(keyType, valueType, valueContainsNull);
}

/** The value with each map in it in the order of its keys, so that equal maps fall into one group. */
export function withSortedMaps(value: Typed): Typed {
  return ORDERABLE.accepts(value.type)
    ? value
    : labelled(typedCall('sort_maps', [value], value.type), value.label);
}

function entriesType({ keyType, valueType, valueContainsNull }: MapType): ArrayType {
  const fields = [
    new StructField('key', keyType, false),
    new StructField('value', valueType, valueContainsNull),
  ];
  return new ArrayType(new StructType(fields), false);
}

function typeFromArrays(call: Call, keys: Typed, values: Typed): MapType {
  const { elementType, containsNull } = arrayTypeOf(values);
  return checkedMapType(call, arrayTypeOf(keys).elementType, elementType, containsNull);
}

function fromPairs(call: Call): Typed {
  if (call.args.length % 2 === 1) {
    throw new AnalysisError('WRONG_NUM_ARGS', 'map takes a value after each key');
  }
  const [keys, values] = ['keys', 'values'].map((part, side) =>
    arrayOf(
      call.args.filter((_, index) => index % 2 === side),
      `the ${part} of map`,
    ),
  );
  return typedCall('map_from_arrays', [keys, values], typeFromArrays(call, keys, values));
}

function fromEntries(call: Call, entries: Typed): Typed {
  const { type } = entries;
  if (
    type.kind !== 'array' ||
    type.elementType.kind !== 'struct' ||
    type.elementType.length !== 2
  ) {
    throw mismatch(call, `it takes an ARRAY of STRUCTs of two fields, not ${typeToSql(type)}`);
  }
  const [key, value] = type.elementType.fields;
  return typedCall(
    'map_from_entries',
    [entries],
    checkedMapType(call, key.dataType, value.dataType, value.nullable),
    entries.nullable || type.containsNull,
  );
}

function concatenated(call: Call): Typed {
  if (call.args.length === 0) {
    return constant(new Map(), new MapType(StringType, StringType));
  }
  if (call.args.some(({ type }) => type.kind !== 'map')) {
    throw mismatch(call, 'every argument must be a MAP');
  }
  const maps = unify(call.args, call.name);
  return typedCall('map_concat', maps, maps[0].type);
}

function containsKey(call: Call): Typed {
  requireTyped(call);
  const [map, key] = [argument(call, 0, MAP), call.args[1]];
  const type = meet(call, wider, mapTypeOf(map).keyType, key.type);
  const keys = call.invoke('map_keys', map);
  return typedCall(
    'array_contains',
    [coerce(keys, new ArrayType(type)), coerce(key, type)],
    BooleanType,
    true,
  );
}

const TEXT = uncast(StringType);
const DELIMITERS = [constant(',', StringType), constant(':', StringType)];

function fromText(call: Call): Typed {
  const [text, betweenPairs, withinPair] = checkedArguments(call, {
    takes: [TEXT],
    optional: [TEXT, TEXT],
    defaults: DELIMITERS,
  });
  const whole = (value: number): Typed => constant(value, IntegerType);
  const pairs = eachElement(call.invoke('split', text, betweenPairs, whole(-1)), (pair) =>
    call.invoke('split', pair, withinPair, whole(2)),
  );
  const entries = eachElement(pairs, (parts) => {
    const fields = [0, 1].map((at) => typedCall('get', [parts, whole(at)], StringType, true));
    const entry = structOf(['key', 'value'], fields);
    return withinPair.nullable
      ? call.invoke('if', call.invoke('isnull', parts), constant(null, NullType), entry)
      : entry;
  });
  return fromEntries(call, entries);
}

export const map: Family = {
  map: custom([0, Infinity], fromPairs),
  map_from_arrays: scalar({
    takes: [ARRAY, ARRAY],
    returns: ([keys, values], call) => typeFromArrays(call, keys, values),
  }),
  map_from_entries: custom(1, (call) => fromEntries(call, call.args[0])),
  map_concat: custom([0, Infinity], concatenated),
  str_to_map: custom([1, 3], fromText, {
    label: (labels, call) =>
      defaultLabel(
        [...labels, ...DELIMITERS.slice(labels.length - 1).map(({ label }) => label)],
        call,
      ),
  }),
  map_entries: scalar({ takes: [MAP], returns: ([given]) => entriesType(mapTypeOf(given)) }),
  map_keys: scalar({ takes: [MAP], returns: ([given]) => new ArrayType(mapTypeOf(given).keyType) }),
  map_values: scalar({
    takes: [MAP],
    returns: ([given]) => new ArrayType(mapTypeOf(given).valueType),
  }),
  map_contains_key: custom(2, containsKey),
};
