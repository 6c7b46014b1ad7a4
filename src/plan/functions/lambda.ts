/** The functions that take other functions. */
import { AnalysisError } from '../../schema/errors.js';
import { asNullable, sameLayout } from '../../schema/type-traits.js';
import { ArrayType, BooleanType, IntegerType, MapType, typeToSql } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { coerce } from '../casts/cast.js';
import { widerType } from '../casts/coercion.js';
import { castMayGiveNull } from '../casts/rules.js';
import {
  callLabel,
  labelled,
  labelsOf,
  lambdaOf,
  newVariable,
  typedCall,
  VARIABLE_LABEL,
} from '../typed.js';
import type { Shape, Typed, TypedOf } from '../typed.js';
import type { Call, Family, ValueFunction } from './definition.js';
import {
  arrayTypeOf,
  mapTypeOf,
  meet,
  requireOrderable,
  withKeyType,
  withoutCasts,
} from './element-types.js';
import { checkedMapType } from './map.js';
import { argument, ARRAY, MAP, mismatch } from './parameters.js';
import { custom } from './signature.js';

type Lambda = TypedOf<'lambda'>;

const TYPED_ARRAY = withoutCasts(ARRAY);
const TYPED_MAP = withoutCasts(MAP);
const INDEX: Shape = { type: IntegerType, nullable: false };
const IDENTITY_LABEL = callLabel('lambdafunction', [VARIABLE_LABEL, VARIABLE_LABEL]);

const orNull = ({ type }: Pick<Shape, 'type'>): Shape => ({ type, nullable: true });

function elementOf(array: Typed): Shape {
  const { elementType, containsNull } = arrayTypeOf(array);
  return { type: elementType, nullable: containsNull };
}

function entryOf(map: Typed): [key: Shape, value: Shape] {
  const { keyType, valueType, valueContainsNull } = mapTypeOf(map);
  return [
    { type: keyType, nullable: false },
    { type: valueType, nullable: valueContainsNull },
  ];
}

/** The argument at `position` as a lambda. Any other value stands for one that always gives it. */
function lambdaAt(call: Call, position: number, parameters: readonly Shape[]): Lambda {
  if (position >= call.args.length) {
    return call.lambdas[position - call.args.length].bind(parameters);
  }
  const unused = parameters.map((shape) => newVariable('unused', shape));
  return lambdaOf(unused, call.args[position]);
}

/** The lambda with its result in `type`, from which it may differ only in names and nullability. */
function giving(call: Call, lambda: Lambda, type: DataType): Lambda {
  if (!sameLayout(lambda.type, type)) {
    throw mismatch(
      call,
      `the lambda must give ${typeToSql(type)}, but gives ${typeToSql(lambda.type)}`,
      'Cast its result, or the value that it starts from.',
    );
  }
  return { ...lambda, body: coerce(lambda.body, type), type };
}

function testAt(call: Call, parameters: readonly Shape[]): Lambda {
  const test = lambdaAt(call, 1, parameters);
  return giving(
    call,
    test.type.kind === 'void' ? { ...test, type: BooleanType } : test,
    BooleanType,
  );
}

function elementAndIndex(call: Call, array: Typed): Shape[] {
  return call.lambdas[0]?.arity === 2 ? [elementOf(array), INDEX] : [elementOf(array)];
}

/** @param values How many arguments come before the lambdas. */
function higherOrder(
  values: number,
  arity: number | readonly [number, number],
  resolve: (call: Call) => Typed,
): ValueFunction {
  const checked = (call: Call): Typed => {
    if (call.args.length < values) {
      throw new AnalysisError(
        'INVALID_LAMBDA_FUNCTION_CALL',
        `Argument ${call.args.length + 1} of ${call.name} cannot be a lambda`,
      );
    }
    return resolve(call);
  };
  return custom(arity, checked, { takesLambdas: true, label: (_, __, result) => result.label });
}

function transform(call: Call): Typed {
  const array = argument(call, 0, TYPED_ARRAY);
  const lambda = lambdaAt(call, 1, elementAndIndex(call, array));
  const type = new ArrayType(lambda.type, lambda.nullable);
  return typedCall('transform', [array, lambda], type, array.nullable);
}

function filter(call: Call): Typed {
  const array = argument(call, 0, TYPED_ARRAY);
  const test = testAt(call, elementAndIndex(call, array));
  return typedCall('filter', [array, test], array.type, array.nullable);
}

function quantified(call: Call): Typed {
  const array = argument(call, 0, TYPED_ARRAY);
  return typedCall(call.name, [array, testAt(call, [elementOf(array)])], BooleanType);
}

function folded(call: Call): Typed {
  const array = argument(call, 0, TYPED_ARRAY);
  const start = call.args[1];
  const state = orNull({ type: asNullable(start.type) });
  const merge = giving(call, lambdaAt(call, 2, [state, elementOf(array)]), state.type);
  const finish =
    call.args.length + call.lambdas.length > 3 ? lambdaAt(call, 3, [state]) : undefined;
  const args = [array, start, merge];
  const { type, nullable } = finish ?? state;
  return labelled(
    typedCall('fold', finish ? [...args, finish] : args, type, array.nullable || nullable),
    callLabel(call.name, [...labelsOf(args), finish?.label ?? IDENTITY_LABEL]),
  );
}

/** Spark spells out the comparison that it sorts by when it is given none. */
function defaultComparatorLabel(): string {
  const item = VARIABLE_LABEL;
  const isNull = `(${item} IS NULL)`;
  const body = [
    [`(${isNull} AND ${isNull})`, 0],
    [isNull, 1],
    [isNull, -1],
    [`(${item} < ${item})`, -1],
    [`(${item} > ${item})`, 1],
  ].reduceRight((otherwise, [test, order]) => `(IF(${test}, ${order}, ${otherwise}))`, '0');
  return callLabel('lambdafunction', [body, item, item]);
}

function sorted(call: Call): Typed {
  const array = argument(call, 0, TYPED_ARRAY);
  if (call.args.length + call.lambdas.length === 1) {
    return labelled(
      typedCall('sort_nulls_last', [array], requireOrderable(call, array.type)),
      callLabel('array_sort', [array.label, defaultComparatorLabel()]),
    );
  }
  const element = elementOf(array);
  const comparator = giving(call, lambdaAt(call, 1, [element, element]), IntegerType);
  return typedCall('array_sort', [array, comparator], array.type, array.nullable);
}

function zipWith(call: Call): Typed {
  const arrays = [argument(call, 0, TYPED_ARRAY), argument(call, 1, TYPED_ARRAY)];
  const lambda = lambdaAt(call, 2, arrays.map(elementOf).map(orNull));
  const type = new ArrayType(lambda.type, lambda.nullable);
  return typedCall(
    'zip_with',
    [...arrays, lambda],
    type,
    arrays.some(({ nullable }) => nullable),
  );
}

function mapFilter(call: Call): Typed {
  const map = argument(call, 0, TYPED_MAP);
  return typedCall('map_filter', [map, testAt(call, entryOf(map))], map.type, map.nullable);
}

function transformEntries(call: Call): Typed {
  const map = argument(call, 0, TYPED_MAP);
  const lambda = lambdaAt(call, 1, entryOf(map));
  const [key, value] =
    call.name === 'transform_keys' ? [lambda, entryOf(map)[1]] : [entryOf(map)[0], lambda];
  const type = checkedMapType(call, key.type, value.type, value.nullable);
  return typedCall(call.name, [map, lambda], type, map.nullable);
}

function mapZipWith(call: Call): Typed {
  const given = [argument(call, 0, TYPED_MAP), argument(call, 1, TYPED_MAP)];
  const [left, right] = given.map((map) => mapTypeOf(map).keyType);
  const keyType = meet(call, widerType, left, right);
  if (castMayGiveNull(left, keyType) || castMayGiveNull(right, keyType)) {
    throw mismatch(
      call,
      `the keys are ${typeToSql(left)} and ${typeToSql(right)}`,
      'Cast them to one type.',
    );
  }
  const maps = given.map((map) => withKeyType(map, keyType));
  const values = maps.map((map) => orNull(entryOf(map)[1]));
  const lambda = lambdaAt(call, 2, [{ type: keyType, nullable: false }, ...values]);
  const type = new MapType(keyType, lambda.type, lambda.nullable);
  return typedCall(
    'map_zip_with',
    [...maps, lambda],
    type,
    maps.some(({ nullable }) => nullable),
  );
}

export const lambdas: Family = {
  transform: higherOrder(1, 2, transform),
  filter: higherOrder(1, 2, filter),
  exists: higherOrder(1, 2, quantified),
  forall: higherOrder(1, 2, quantified),
  aggregate: higherOrder(2, [3, 4], folded),
  reduce: higherOrder(2, [3, 4], folded),
  array_sort: higherOrder(1, [1, 2], sorted),
  zip_with: higherOrder(2, 3, zipWith),
  map_filter: higherOrder(1, 2, mapFilter),
  transform_keys: higherOrder(1, 2, transformEntries),
  transform_values: higherOrder(1, 2, transformEntries),
  map_zip_with: higherOrder(2, 3, mapZipWith),
};
