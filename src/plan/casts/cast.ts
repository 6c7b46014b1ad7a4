/** Casts as nodes of an analyzed expression. */
import { AnalysisError, MillraceError } from '../../schema/errors.js';
import {
  asNullable,
  childTypes,
  containsType,
  isIntegral,
  isNested,
  sameType,
  WIDENING_ORDER,
} from '../../schema/type-traits.js';
import { typeToSql } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { UTC } from '../../schema/values/time-zone.js';
import { attributesOf } from '../typed.js';
import type { Typed } from '../typed.js';
import { castValue } from './cast-value.js';
import { commonType } from './coercion.js';
import { canCast, castMayGiveNull, holdsEveryValue } from './rules.js';

/** Spark takes a whole number's way to FLOAT for lossless, and so skips it on the way to DOUBLE. */
export function beforeFloat(child: Typed, type: DataType): Typed | undefined {
  const isDetour = type.kind === 'double' && child.kind === 'cast' && child.type.kind === 'float';
  return isDetour && isIntegral(child.child.type) && attributesOf(child).length > 0
    ? child.child
    : undefined;
}

function castNode(child: Typed, type: DataType, orNull: boolean, label?: string): Typed {
  const nullable = child.nullable || castMayGiveNull(child.type, type);
  const node = { type, nullable, label: label ?? child.label };
  // A cast to or from an instant needs the session's zone, so the engine folds those.
  const zoned = [child.type, type].some((side) =>
    containsType(side, ({ kind }) => kind === 'timestamp'),
  );
  if (child.kind === 'constant' && (child.value === null || !zoned)) {
    try {
      const value = castValue(child.value, { from: child.type, to: type, zone: UTC, orNull });
      return { ...node, kind: 'constant', value };
    } catch (error) {
      // It is an error only if a row ever gets here.
      if (!(error instanceof MillraceError)) {
        throw error;
      }
    }
  }
  return {
    ...node,
    kind: 'cast',
    child: beforeFloat(child, type) ?? child,
    orNull,
    implicit: label === undefined,
  };
}

/** A cast that Spark adds by itself, and leaves out of the column's name. */
export function coerce(child: Typed, type: DataType): Typed {
  if (!sameType(child.type, type)) {
    return castNode(child, type, false);
  }
  return isNested(type) && child.type !== type ? { ...child, type } : child;
}

/** TRY_CAST cannot make a map's key NULL, so it takes only casts of keys that never fail. */
function keysSurvive(from: DataType, to: DataType): boolean {
  if (from.kind !== to.kind) {
    return true;
  }
  const targets = childTypes(to);
  return childTypes(from).every((part, index) =>
    from.kind === 'map' && index === 0
      ? alwaysSucceeds(part, targets[0]) || holdsEveryValue(part, targets[0])
      : keysSurvive(part, targets[index]),
  );
}

/** A cast that the user wrote. */
export function explicitCast(child: Typed, target: DataType, orNull = false): Typed {
  const label = `${orNull ? 'TRY_CAST' : 'CAST'}(${child.label} AS ${typeToSql(target)})`;
  if (!canCast(child.type, target) || (orNull && !keysSurvive(child.type, target))) {
    const [from, to] = [typeToSql(child.type), typeToSql(target)];
    throw new AnalysisError(
      'DATATYPE_MISMATCH',
      `Cannot resolve "${label}": ${from} cannot be cast to ${to}`,
    );
  }
  // Spark leaves a cast to a nested type out of the column's name.
  const node = castNode(
    child,
    orNull ? asNullable(target) : target,
    orNull,
    isNested(target) ? child.label : label,
  );
  const mayFail = orNull && !alwaysSucceeds(child.type, target);
  return mayFail ? { ...node, nullable: true } : node;
}

function alwaysSucceeds(from: DataType, to: DataType): boolean {
  const widens =
    WIDENING_ORDER.includes(from.kind) &&
    WIDENING_ORDER.indexOf(from.kind) < WIDENING_ORDER.indexOf(to.kind);
  return widens || sameType(from, to) || (to.kind === 'string' && !isNested(from));
}

/** All the expressions in the one type that they meet in. */
export function unify(
  expressions: readonly Typed[],
  owner: string,
  promoteStrings = true,
): Typed[] {
  const type = commonType(
    expressions.map((expression) => expression.type),
    promoteStrings,
  );
  if (!type) {
    const found = [...new Set(expressions.map((expression) => typeToSql(expression.type)))];
    throw new AnalysisError(
      'DATATYPE_MISMATCH',
      `The inputs of ${owner} have no common type: ${found.join(', ')}`,
      {
        hint: 'Cast them to one type.',
      },
    );
  }
  return expressions.map((expression) => coerce(expression, type));
}
