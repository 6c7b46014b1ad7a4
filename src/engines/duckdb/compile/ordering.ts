import type { Ordering } from '../../../plan/typed.js';
import { containsType, isFloating, isNested } from '../../../schema/type-traits.js';
import type { DataType } from '../../../schema/types.js';
import { structField } from './literals.js';
import type { SqlBuilder } from './sql-builder.js';

/** A value that DuckDB orders as Spark orders the given one: inside arrays and structs, NULL comes first. */
export function orderKey(builder: SqlBuilder, sql: string, type: DataType): string {
  if (!isNested(type)) {
    return sql;
  }
  const part = (value: string, partType: DataType): string =>
    `struct_pack(present := ${value} IS NOT NULL, value := ${orderKey(builder, value, partType)})`;
  if (type.kind === 'array') {
    const item = builder.variable();
    return `list_transform(${sql}, lambda ${item}: ${part(item, type.elementType)})`;
  }
  if (type.kind === 'map' || type.length === 0) {
    return sql;
  }
  return builder.share([sql], ([struct]) => {
    const fields = type.fields.map(
      ({ dataType }, index) => `f${index} := ${part(structField(struct, index), dataType)}`,
    );
    return `CASE WHEN ${struct} IS NOT NULL THEN struct_pack(${fields.join(', ')}) END`;
  });
}

export function direction({ ascending, nullsFirst }: Ordering): string {
  return `${ascending ? 'ASC' : 'DESC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
}

/** The value with 0.0 for -0.0, at any depth, as Spark has it in keys and sets. */
export function withoutNegativeZero(builder: SqlBuilder, sql: string, type: DataType): string {
  return containsType(type, isFloating)
    ? builder.mapLeaves(sql, type, type, (part, partType) =>
        isFloating(partType) ? `(${part} + CAST(0 AS FLOAT))` : part,
      )
    : sql;
}

/** DuckDB reads a column that is a plain key back from its sort key, in which -0.0 has become 0.0. */
export function sortKey(builder: SqlBuilder, sql: string, type: DataType): string {
  return isNested(type) ? orderKey(builder, sql, type) : withoutNegativeZero(builder, sql, type);
}
