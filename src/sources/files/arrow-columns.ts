/** Arranges the columns of a stored batch as a schema has them, without touching their values. */
import * as arrow from 'apache-arrow';
import { entryType } from '../../schema/arrow/arrow-types.js';
import type { DataType, StructType } from '../../schema/types.js';

export function nullColumn(length: number): arrow.Data {
  return arrow.makeData({ type: new arrow.Null(), length });
}

function withChildren(data: arrow.Data, type: arrow.DataType, children: arrow.Data[]): arrow.Data {
  return data.clone(type, data.offset, data.length, data.nullCount, data.buffers, children);
}

/** Fields are found by name, and one that is missing is NULL. */
function arrangedStruct(data: arrow.Data, type: StructType, byName = true): arrow.Data {
  const given = (data.type as arrow.Struct).children;
  const names = given.map(({ name }) => name.toLowerCase());
  const positions = type.fields.map(({ name }, at) =>
    byName ? names.indexOf(name.toLowerCase()) : at,
  );
  const children = positions.map((position, at) =>
    position < 0
      ? nullColumn(data.length)
      : arranged(data.children[position], type.fields[at].dataType),
  );
  const fields = type.fields.map(
    ({ name }, at) =>
      new arrow.Field(
        name,
        children[at].type,
        true,
        positions[at] < 0 ? null : given[positions[at]].metadata,
      ),
  );
  return withChildren(data, new arrow.Struct(fields), children);
}

function arranged(data: arrow.Data, type: DataType): arrow.Data {
  const stored = data.type;
  if (type.kind === 'struct' && arrow.DataType.isStruct(stored)) {
    return arrangedStruct(data, type);
  }
  const isMap = type.kind === 'map' && arrow.DataType.isMap(stored);
  if (!isMap && (type.kind !== 'array' || data.children.length !== 1)) {
    return data;
  }
  const child =
    type.kind === 'map'
      ? arrangedStruct(data.children[0], entryType(type), false)
      : arranged(data.children[0], type.elementType);
  const field = data.type.children[0].clone({ type: child.type });
  const rebuilt = arrow.DataType.isFixedSizeList(stored)
    ? new arrow.FixedSizeList(stored.listSize, field)
    : isMap
      ? new arrow.Map_(field as never)
      : new (arrow.DataType.isList(stored) ? arrow.List : arrow.LargeList)(field);
  return withChildren(data, rebuilt, [child]);
}

export function arrangedBatch(batch: arrow.RecordBatch, schema: StructType): arrow.RecordBatch {
  const data = arrangedStruct(batch.data, schema) as arrow.Data<arrow.Struct>;
  return new arrow.RecordBatch(new arrow.Schema(data.type.children), data);
}
