/** What functions accept, with Spark's implicit casts. */
import { AnalysisError } from '../../schema/errors.js';
import { containsType, isIntegral, isNumeric, isTimestamp } from '../../schema/type-traits.js';
import * as types from '../../schema/types.js';
import { isDataType, typeToSql } from '../../schema/types.js';
import type { DataType, TypeKind } from '../../schema/types.js';
import type { Value } from '../../schema/values/value.js';
import { coerce } from '../casts/cast.js';
import { canCastImplicitly } from '../casts/rules.js';
import { callLabel, isVolatile, labelsOf, nodesOf } from '../typed.js';
import type { Typed } from '../typed.js';
import type { Call } from './definition.js';

/** A set of types. */
export interface TypeClass {
  readonly description: string;
  readonly accepts: (type: DataType) => boolean;
  /** The member that an argument of another type is cast to, if any. */
  readonly castFrom: (type: DataType) => DataType | undefined;
}

export type Parameter = DataType | TypeClass;

function classOf(parameter: Parameter): TypeClass {
  if (!isDataType(parameter)) {
    return parameter;
  }
  return {
    description: typeToSql(parameter),
    accepts: (type) => type.simpleString() === parameter.simpleString(),
    castFrom: (type) => (canCastImplicitly(type, parameter) ? parameter : undefined),
  };
}

function typeClass(
  description: string,
  accepts: (type: DataType) => boolean,
  fallback: DataType | undefined,
  castsFrom: readonly TypeKind[] = ['void'],
): TypeClass {
  return {
    description,
    accepts,
    castFrom: (type) => (castsFrom.includes(type.kind) ? fallback : undefined),
  };
}

function ofKind(kind: TypeKind, description: string, fallback?: DataType): TypeClass {
  return typeClass(description, (type) => type.kind === kind, fallback);
}

export const ANY = typeClass('of any type', () => true, undefined);
export const ORDERABLE = typeClass(
  'of a type without maps',
  (type) => !containsType(type, ({ kind }) => kind === 'map'),
  undefined,
);
export const NUMERIC = typeClass('a number', isNumeric, types.DoubleType, ['void', 'string']);
export const INTEGRAL = typeClass('a whole number', isIntegral, types.IntegerType);
export const DECIMAL = typeClass(
  'a DECIMAL',
  ({ kind }) => kind === 'decimal',
  new types.DecimalType(38, 18),
  ['void', 'string'],
);
export const ANY_TIMESTAMP = typeClass('a TIMESTAMP', isTimestamp, types.TimestampType, [
  'void',
  'string',
  'date',
]);
export const YEAR_MONTH = ofKind(
  'year_month_interval',
  'an INTERVAL YEAR TO MONTH',
  new types.YearMonthIntervalType(),
);
export const DAY_TIME = ofKind(
  'day_time_interval',
  'an INTERVAL DAY TO SECOND',
  new types.DayTimeIntervalType(),
);
export const ARRAY = ofKind('array', 'an ARRAY', new types.ArrayType(types.NullType));
export const MAP = ofKind('map', 'a MAP', new types.MapType(types.NullType, types.NullType));
export const STRUCT = ofKind('struct', 'a STRUCT');

/** An argument that fits none as it is goes to the first that it can be cast to. */
export function oneOf(...parameters: Parameter[]): TypeClass {
  const classes = parameters.map(classOf);
  return {
    description: classes.map(({ description }) => description).join(' or '),
    accepts: (type) => classes.some(({ accepts }) => accepts(type)),
    castFrom: (type) => classes.map(({ castFrom }) => castFrom(type)).find(Boolean),
  };
}

/** What can be added up, and has a sign. */
export const QUANTITY = oneOf(NUMERIC, YEAR_MONTH, DAY_TIME);

/** For the functions at which Spark casts no argument but NULL. */
export function uncast(parameter: Parameter): TypeClass {
  const inner = classOf(parameter);
  return {
    ...inner,
    castFrom: (type) => (type.kind === 'void' ? inner.castFrom(type) : undefined),
  };
}

export function mismatch(
  call: Pick<Call, 'name' | 'args'>,
  why: string,
  hint?: string,
): AnalysisError {
  const labels = labelsOf(call.args);
  const isOperator = labels.length === 2 && !/^\w/.test(call.name);
  const label = isOperator
    ? `(${labels[0]} ${call.name} ${labels[1]})`
    : callLabel(call.name, labels);
  return new AnalysisError('DATATYPE_MISMATCH', `Cannot resolve "${label}": ${why}`, { hint });
}

/** The argument at `index`, cast to what the parameter takes. */
export function argument(
  call: Pick<Call, 'name' | 'args'>,
  index: number,
  parameter: Parameter,
): Typed {
  const given = call.args[index];
  const { description, accepts, castFrom } = classOf(parameter);
  const type = accepts(given.type) ? given.type : castFrom(given.type);
  if (!type) {
    const found = `"${given.label}" is ${typeToSql(given.type)}`;
    throw mismatch(
      call,
      `argument ${index + 1} must be ${description}, but ${found}`,
      'Cast it, or use another function.',
    );
  }
  return coerce(given, type);
}

export function requireArity(call: Call, least: number, most = least): void {
  const count = call.args.length + call.lambdas.length;
  if (count < least || count > most) {
    const wanted =
      most === least ? least : most === Infinity ? `${least} or more` : `${least} to ${most}`;
    const noun = wanted === 1 ? 'argument' : 'arguments';
    throw new AnalysisError(
      'WRONG_NUM_ARGS',
      `${call.name} takes ${wanted} ${noun}, but got ${count}`,
    );
  }
}

/** Has the engine compute a constant, after which the analysis starts again with its value known. */
export class NeedsFolding extends Error {
  constructor(
    readonly owner: string,
    readonly expression: Typed,
  ) {
    super(`${owner} needs the value of ${expression.label}`);
  }
}

export function isFoldable(given: Typed): boolean {
  const variables = new Set(
    nodesOf(given).flatMap((node) =>
      node.kind === 'lambda' ? node.parameters.map(({ id }) => id) : [],
    ),
  );
  const varies = (node: Typed): boolean =>
    ['attribute', 'aggregate', 'subquery'].includes(node.kind) ||
    (node.kind === 'outer' && !variables.has(node.id));
  return !nodesOf(given).some(varies) && !isVolatile(given);
}

/** The value of an argument that must be the same for all rows. */
export function constantValue(owner: string, given: Typed): Value {
  if (given.kind === 'constant') {
    return given.value;
  }
  if (!isFoldable(given)) {
    throw new AnalysisError(
      'DATATYPE_MISMATCH',
      `${owner} needs a constant, but "${given.label}" depends on the row`,
    );
  }
  throw new NeedsFolding(owner, given.kind === 'cast' && given.implicit ? given.child : given);
}
