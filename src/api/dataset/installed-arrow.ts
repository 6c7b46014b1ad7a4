/**
 * The bundle has its own copy of Arrow, because the installed one is slow to load. Users get batches
 * in the classes of the installed one, which is the one that they import. No buffer is copied.
 */
import * as bundled from 'apache-arrow';
import type { Data, DataType, Field, RecordBatch, Schema, Table } from 'apache-arrow';

type Arrow = typeof bundled;

export class InstalledArrow {
  private readonly prototypes = new Map<unknown, object>();

  private constructor(private readonly arrow: Arrow) {
    for (const [name, value] of Object.entries(bundled)) {
      if (typeof value === 'function' && value.prototype instanceof bundled.DataType) {
        const twin = arrow[name as keyof Arrow] as { prototype: object };
        this.prototypes.set(value.prototype, twin.prototype);
      }
    }
  }

  static async load(): Promise<InstalledArrow> {
    return new InstalledArrow(await import('apache-arrow'));
  }

  batch(batch: RecordBatch): RecordBatch {
    const schema = this.schema(batch.schema);
    const data = this.data(batch.data, new this.arrow.Struct(schema.fields));
    return new this.arrow.RecordBatch(schema, data);
  }

  table(schema: Schema, batches: readonly RecordBatch[]): Table {
    return new this.arrow.Table(
      this.schema(schema),
      batches.map((batch) => this.batch(batch)),
    );
  }

  private schema({ fields, metadata }: Schema): Schema {
    return new this.arrow.Schema(this.fields(fields), metadata);
  }

  private fields(fields: readonly Field<DataType>[]): Field[] {
    return fields.map(
      ({ name, type, nullable, metadata }) =>
        new this.arrow.Field(name, this.type(type), nullable, metadata),
    );
  }

  private type(type: DataType): DataType {
    const prototype = Object.getPrototypeOf(type) as object;
    const copy = Object.create(this.prototypes.get(prototype) ?? prototype) as DataType;
    return Object.assign(copy, type, type.children && { children: this.fields(type.children) });
  }

  private data<Type extends DataType>(data: Data, type: Type): Data<Type> {
    const { offset, length, nullCount, buffers } = data as Data<Type>;
    const children = data.children.map((child, index) =>
      this.data(child, type.children[index].type as DataType),
    );
    return new this.arrow.Data(type, offset, length, nullCount, buffers, children);
  }
}
