/** Takes what a function gives, row by row, and checks it strictly against the schema. */
import type { PlainColumn } from '../../schema/arrow/plain-column.js';
import { RowWriter } from '../../schema/arrow/row-writer.js';
import { fieldReaderFor, isRecord } from '../../schema/convert.js';
import { inField, Misfit, quoteValue } from '../../schema/misfit.js';
import { Row } from '../../schema/row.js';
import { suggest } from '../../schema/suggest.js';
import { isNested } from '../../schema/type-traits.js';
import type { DataType, StructType } from '../../schema/types.js';
import type { TimeZone } from '../../schema/values/time-zone.js';

/** One vector of the engine. */
export const BATCH_SIZE = 2048;

/** A Misfit from either method has its row's origin as its `index`. */
export interface Collector<Batch> {
  readonly length: number;
  /** @param origin The position in the input of what the item was made from. */
  add(item: unknown, origin: number): void;
  take(): Batch;
}

export interface Encoding {
  readonly schema: StructType;
  readonly timeZone: TimeZone;
  /** The positions of the columns that will be read, unless all are. */
  readonly used: ReadonlySet<number> | undefined;
}

interface Target extends Encoding {
  /** Set if a bare value may stand for a row of one column. */
  readonly takesValues: boolean;
}

function strayKey(key: string, names: readonly string[]): Misfit {
  return new Misfit(
    `has "${key}", which the schema lacks`,
    `${suggest(key, names, 'fields')} Name it in the schema, or leave it out of the result.`,
  );
}

function withNames(value: unknown): unknown {
  return value instanceof Row && !value.isPositional ? value.toObject() : value;
}

/** The encoder would pass over a key that a nested struct lacks. */
function requireKnownKeys(given: unknown, type: DataType): void {
  if (typeof given !== 'object' || given === null) {
    return;
  }
  const value = withNames(given);
  const items = (): unknown[] =>
    isRecord(value) ? Object.values(value) : Array.from(value as Iterable<unknown>);
  if (type.kind === 'array' && isNested(type.elementType)) {
    items().forEach((item) => requireKnownKeys(item, type.elementType));
  } else if (type.kind === 'map') {
    for (const [key, item] of value instanceof Map ? value : Object.entries(value as object)) {
      requireKnownKeys(key, type.keyType);
      requireKnownKeys(item, type.valueType);
    }
  } else if (type.kind === 'struct') {
    const names = type.fieldNames();
    const keys = isRecord(value) ? Object.keys(value) : names;
    const stray = keys.find((key) => !names.includes(key));
    if (stray !== undefined) {
      throw strayKey(stray, names);
    }
    const values = items();
    keys.forEach((key, at) =>
      requireKnownKeys(values[at], type.fields[names.indexOf(key)].dataType),
    );
  }
}

export class ColumnCollector implements Collector<PlainColumn> {
  length = 0;
  private readonly names: readonly string[];
  private readonly nested: readonly number[];
  private readonly readPositional: (record: unknown) => readonly unknown[];
  private readonly origins: number[] = [];
  /** The values of the object that is being added. */
  private readonly fields: unknown[];
  private writer: RowWriter;

  constructor(private readonly target: Target) {
    const { schema } = target;
    this.names = schema.fieldNames();
    this.nested = [...schema.fields.keys()].filter((at) => isNested(schema.fields[at].dataType));
    this.readPositional = fieldReaderFor(schema);
    this.fields = this.names.map(() => null);
    this.writer = this.newWriter();
  }

  add(record: unknown, origin: number): void {
    try {
      const values = this.valuesOf(record);
      if (this.nested.length > 0) {
        this.checkNested(values);
      }
      this.writer.add(values);
    } catch (error) {
      if (error instanceof Misfit) {
        error.index = origin;
      }
      throw error;
    }
    this.origins[this.length++] = origin;
  }

  take(): PlainColumn {
    const { length, writer } = this;
    this.length = 0;
    this.writer = this.newWriter();
    let first: Misfit | undefined;
    const children = this.names.flatMap((_, at) => {
      try {
        return writer.column(at);
      } catch (error) {
        if (!(error instanceof Misfit)) {
          throw error;
        }
        first = first && first.index <= error.index ? first : error;
        return [];
      }
    });
    if (first) {
      first.index = this.origins[first.index];
      throw first;
    }
    return { length, nullCount: 0, children };
  }

  private newWriter(): RowWriter {
    const { schema, timeZone, used } = this.target;
    return new RowWriter(schema, timeZone, BATCH_SIZE, used);
  }

  private valuesOf(record: unknown): readonly unknown[] {
    if (Array.isArray(record)) {
      return this.positional(record);
    }
    if (record instanceof Row) {
      return record.isPositional
        ? this.positional(record.values)
        : this.byName(record.toObject() as Record<string, unknown>);
    }
    if (isRecord(record)) {
      return this.byName(record);
    }
    if (this.target.takesValues && this.names.length === 1 && record !== undefined) {
      return [record];
    }
    throw new Misfit(
      `is ${quoteValue(record)}`,
      'Give an object, an array or a Row for each row. To leave rows out, use flatMap.',
    );
  }

  private positional(values: readonly unknown[]): readonly unknown[] {
    return values.length === this.names.length ? values : this.readPositional(values);
  }

  private byName(record: Record<string, unknown>): readonly unknown[] {
    const { fields, names } = this;
    let count = 0;
    for (const key in record) {
      const at = key === names[count] ? count : names.indexOf(key);
      if (at < 0) {
        throw strayKey(key, names);
      }
      fields[at] = record[key];
      count++;
    }
    if (count < names.length) {
      this.readInherited(record);
    }
    return fields;
  }

  /** A class's getters count as fields. */
  private readInherited(record: Record<string, unknown>): void {
    this.names.forEach((name, at) => {
      if (!Object.hasOwn(record, name) && (!(name in record) || name in Object.prototype)) {
        throw new Misfit(`has no "${name}"`, 'Set it to null, or leave it out of the schema.');
      }
      this.fields[at] = record[name];
    });
  }

  private checkNested(values: readonly unknown[]): void {
    for (const at of this.nested) {
      const { name, dataType } = this.target.schema.fields[at];
      inField(name, () => requireKnownKeys(values[at], dataType));
    }
  }
}
