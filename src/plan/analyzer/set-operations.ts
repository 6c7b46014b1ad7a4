/** UNION, INTERSECT and EXCEPT. */
import { AnalysisError } from '../../schema/errors.js';
import { suggest } from '../../schema/suggest.js';
import { repeatedName } from '../../schema/type-traits.js';
import { ArrayType, BooleanType, StructField, StructType, typeToSql } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { beforeFloat, coerce } from '../casts/cast.js';
import { widerType } from '../casts/coercion.js';
import { eachElement, fieldsOf } from '../functions/access.js';
import { structOf } from '../functions/struct/struct-of.js';
import type { PlanOf } from '../plan.js';
import type { Query, Relation } from '../relation.js';
import { isVolatile, constant, labelled, labelsOf, newAttribute, typedCall } from '../typed.js';
import type { Attribute, Typed } from '../typed.js';
import type { Context } from './context.js';
import { queryOf } from './extension.js';
import { requireComparable } from './row-operations.js';
import { sameName, toQuery } from './scope.js';
import type { Analyzed } from './scope.js';

interface Named {
  readonly label: string;
  readonly type: DataType;
}

const partsOf = ({ fields }: StructType): Named[] =>
  fields.map(({ name, dataType }) => ({ label: name, type: dataType }));

/** The columns of both sides by name, in the left side's order, down through their structs. */
function mergeByName(
  left: readonly Named[],
  right: readonly Named[],
  allowMissing: boolean,
): Named[] {
  const find = (side: readonly Named[], { label }: Named): Named | undefined =>
    side.find((other) => sameName(other.label, label));
  for (const [side, other] of [
    [left, right],
    [right, left],
  ]) {
    const names = side.map(({ label }) => label);
    const repeated = repeatedName(names);
    if (repeated !== undefined) {
      throw new AnalysisError(
        'COLUMN_ALREADY_EXISTS',
        `unionByName cannot match "${repeated}", which stands twice`,
      );
    }
    const missing = other.find((column) => !find(side, column));
    if (missing && !allowMissing) {
      throw new AnalysisError(
        'UNRESOLVED_COLUMN_AMONG_FIELD_NAMES',
        `Only one side of unionByName has "${missing.label}"`,
        {
          hint: `${suggest(missing.label, names, "other side's columns")} With allowMissingColumns it is filled with NULL.`,
        },
      );
    }
  }
  const merge = (one: DataType, other: DataType | undefined): DataType => {
    if (one.kind === 'array' && other?.kind === 'array') {
      return new ArrayType(merge(one.elementType, other.elementType));
    }
    if (one.kind !== 'struct' || other?.kind !== 'struct') {
      return one;
    }
    const parts = mergeByName(partsOf(one), partsOf(other), allowMissing);
    return new StructType(parts.map(({ label, type }) => new StructField(label, type)));
  };
  const shared = left.map((column) => ({
    label: column.label,
    type: merge(column.type, find(right, column)?.type),
  }));
  return [...shared, ...right.filter((column) => !find(left, column))];
}

/** The given values in the order and nesting of `layout`, with NULL for those that are missing. */
function arrange(values: readonly Typed[], layout: readonly Named[]): Typed[] {
  const reshape = (value: Typed, type: DataType): Typed => {
    if (
      value.type.kind === 'array' &&
      type.kind === 'array' &&
      type.elementType.kind === 'struct'
    ) {
      return eachElement(value, (element) => reshape(element, type.elementType));
    }
    if (
      value.type.kind !== 'struct' ||
      type.kind !== 'struct' ||
      value.type.simpleString() === type.simpleString()
    ) {
      return value;
    }
    const struct = structOf(type.fieldNames(), arrange(fieldsOf(value), partsOf(type)));
    const branches = [
      typedCall('isnull', [value], BooleanType, false),
      constant(null, struct.type),
      struct,
    ];
    return typedCall('when', branches, struct.type, value.nullable);
  };
  return layout.map(({ label, type }) => {
    const value = values.find((candidate) => sameName(candidate.label, label));
    return labelled(value ? reshape(value, type) : constant(null, type), label);
  });
}

/** By position, a struct takes the field names of the left side. */
function withNamesOf(model: DataType, type: DataType): DataType {
  if (model.kind === 'array' && type.kind === 'array') {
    return new ArrayType(withNamesOf(model.elementType, type.elementType), type.containsNull);
  }
  if (model.kind !== 'struct' || type.kind !== 'struct' || model.length !== type.length) {
    return type;
  }
  return new StructType(
    type.fields.map(
      ({ dataType, nullable }, at) =>
        new StructField(
          model.fields[at].name,
          withNamesOf(model.fields[at].dataType, dataType),
          nullable,
        ),
    ),
  );
}

function columnTypes(
  operation: string,
  left: readonly Typed[],
  right: readonly Typed[],
): DataType[] {
  if (left.length !== right.length) {
    throw new AnalysisError(
      'NUM_COLUMNS_MISMATCH',
      `${operation} needs equally many columns on both sides, but gets ${left.length} and ${right.length}`,
      {
        hint: `They are (${labelsOf(left).join(', ')}) and (${labelsOf(right).join(', ')}).`,
      },
    );
  }
  return left.map(({ label, type }, index) => {
    const other = right[index].type;
    const wider = widerType(type, withNamesOf(type, other));
    if (!wider) {
      throw new AnalysisError(
        'INCOMPATIBLE_COLUMN_TYPE',
        `Column ${index + 1} ("${label}") of ${operation} is ${typeToSql(type)} on one side and ${typeToSql(other)} on the other`,
      );
    }
    return wider;
  });
}

/** A chain of UNION ALL becomes one node, however long it is. */
function flattened(input: Query): readonly Query[] {
  const { relation, columns } = input;
  const isWholeUnion =
    relation.kind === 'setOperation' &&
    relation.operator === 'union' &&
    relation.all &&
    relation.columns.length === columns.length &&
    relation.columns.every(({ id }, index) => id === columns[index].id);
  return isWholeUnion ? relation.inputs : [input];
}

/** Spark merges the cast into the SELECT below it, where it may meet another. */
function widened(relation: Relation, value: Typed, type: DataType): Typed {
  const computed =
    relation.kind === 'extend' && value.kind === 'attribute' ? relation.computed : [];
  const definition = computed.find(
    ({ attribute }) => attribute.id === (value as Attribute).id,
  )?.expression;
  const isMerged = definition && beforeFloat(definition, type) && !isVolatile(definition);
  return coerce(isMerged ? labelled(definition, value.label) : value, type);
}

export function analyzeSetOperation(context: Context, plan: PlanOf<'setOperation'>): Analyzed {
  const { operator, all, byName } = plan;
  const operation = operator.toUpperCase();
  const first = context.analyze(plan.left);
  const sides = [toQuery(first), toQuery(context.analyze(plan.right))];
  const layout =
    byName && mergeByName(sides[0].columns, sides[1].columns, byName === 'allowMissing');
  const values = sides.map(({ columns }) => (layout ? arrange(columns, layout) : columns));
  const types = columnTypes(operation, values[0], values[1]);
  const [left, right] = sides.map(({ relation }, side) =>
    queryOf(
      relation,
      values[side].map((value, index) => widened(relation, value, types[index])),
    ),
  );
  const seen = new Set<number>();
  const columns = left.columns.map((column, index): Attribute => {
    const other = right.columns[index].nullable;
    const nullable = {
      union: column.nullable || other,
      intersect: column.nullable && other,
      except: column.nullable,
    }[operator];
    // A column keeps its id, so that `df.col` still finds it, unless it stands twice.
    const repeats = seen.size === seen.add(column.id).size;
    return { ...(repeats ? newAttribute(column.label, column) : column), nullable };
  });
  if (operator !== 'union' || !all) {
    requireComparable(columns, operation);
  }
  const inputs = operator === 'union' ? [...flattened(left), ...flattened(right)] : [left, right];
  return {
    relation: { kind: 'setOperation', inputs, operator, all, columns },
    columns: columns.map((attribute, index) => ({
      attribute,
      qualifier: first.columns[index]?.qualifier,
    })),
  };
}
