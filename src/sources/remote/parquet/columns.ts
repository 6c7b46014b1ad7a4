/** The SQL that reads Parquet files of one layout under a schema. */
import { bound, lambda } from '../../../engines/spark/compile/lambdas.js';
import { literalSql, structSql } from '../../../engines/spark/compile/literals.js';
import { quoteName } from '../../../engines/spark/compile/text.js';
import { castSql, typeSql } from '../../../engines/spark/compile/types.js';
import { raiseSql } from '../../../engines/spark/connect/raised.js';
import { ancientError, LEGACY_LIMITS, tooFineError } from '../../../engines/time-faults.js';
import type { Frame } from '../../../plan/frame.js';
import type { PackedType, ParquetLayout } from '../../../plan/scan.js';
import type { DataError } from '../../../schema/errors.js';
import { childTypes, positionOf, sameType } from '../../../schema/type-traits.js';
import * as types from '../../../schema/types.js';
import type { DataType, StructField, StructType } from '../../../schema/types.js';
import { filesFrame } from '../file-frames.js';
import type { RemoteFile } from '../request.js';
import { replaced } from '../sql.js';

/** A file with marks of the legacy calendar is still read by them. */
const OPTIONS = { datetimeRebaseMode: 'CORRECTED', int96RebaseMode: 'CORRECTED' };

/** The bytes are a sign, five bits of the exponent and ten of the fraction, the low byte first. */
function float16Sql(bytes: string): string {
  const swapped = `concat(substring(${bytes}, 2, 1), substring(${bytes}, 1, 1))`;
  return bound(`CAST(conv(hex(${swapped}), 16, 10) AS INT)`, (bits) => {
    const [exponent, fraction] = [`(shiftright(${bits}, 10) & 31)`, `(${bits} & 1023)`];
    return `IF(${bits} > 32767, -1D, 1D) * CASE ${exponent}
      WHEN 0 THEN ${fraction} * power(2, -24)
      WHEN 31 THEN double(IF(${fraction} = 0, 'Infinity', 'NaN'))
      ELSE (1024 + ${fraction}) * power(2, ${exponent} - 25) END`;
  });
}

const UNPACKED: Readonly<Record<PackedType, (bytes: string) => string>> = {
  uuid: (bytes) => replaced(`lower(hex(${bytes}))`, '(.{8})(.{4})(.{4})(.{4})', '$1-$2-$3-$4-'),
  float16: float16Sql,
};

class Columns {
  constructor(
    private readonly layout: ParquetLayout,
    private readonly place: string,
  ) {}

  /** What Spark is to read a stored type as. @param path As in the layout's `times`. */
  readType(type: DataType, path: string): DataType {
    const child = (at: number): DataType => this.readType(childTypes(type)[at], `${path}.${at}`);
    switch (type.kind) {
      case 'array':
        return new types.ArrayType(child(0));
      case 'map':
        return new types.MapType(child(0), child(1));
      case 'struct':
        return new types.StructType(
          type.fields.map(({ name }, at) => new types.StructField(name, child(at))),
        );
      case 'void':
        return types.IntegerType;
      default:
        if (this.layout.packed[path]) {
          return types.BinaryType;
        }
        return this.layout.times[path]?.endsWith('Nanos') ? types.LongType : type;
    }
  }

  /** Fields of structs are matched by name. */
  convert(column: string, sql: string, from: DataType, to: DataType, path: string): string {
    if (from.kind === 'void') {
      return literalSql(null, to);
    }
    const needsLook = Object.entries(this.layout.times).some(
      ([key, storage]) => storage !== 'zoned' && `${key}.`.startsWith(`${path}.`),
    );
    if (!needsLook && typeSql(this.readType(from, path)) === typeSql(to)) {
      return sql;
    }
    const child = (part: string, source: number, target = source): string =>
      this.convert(
        column,
        part,
        childTypes(from)[source],
        childTypes(to)[target],
        `${path}.${source}`,
      );
    // Over a column of Parquet, Spark 4.3 fails on a lambda that has no use for its variable.
    const each = (list: string, at: number): string =>
      childTypes(from)[at].kind === 'void'
        ? `array_repeat(${child('NULL', at)}, size(${list}))`
        : `transform(${list}, ${lambda((item) => child(item, at))})`;
    switch (from.kind) {
      case 'array':
        return each(sql, 0);
      case 'map':
        return `map_from_arrays(${each(`map_keys(${sql})`, 0)}, ${each(`map_values(${sql})`, 1)})`;
      case 'struct': {
        const fields = (to as StructType).fields.map(({ name, dataType }, target) => {
          const source = positionOf(from, name);
          return source < 0
            ? literalSql(null, dataType)
            : child(`${sql}.${quoteName(from.fields[source].name)}`, source, target);
        });
        return `IF(${sql} IS NULL, NULL, ${structSql(to as StructType, fields)})`;
      }
      default: {
        const packed = this.layout.packed[path];
        if (packed) {
          return castSql(UNPACKED[packed](sql), to);
        }
        return sameType(from, to) ? this.time(column, sql, to, path) : castSql(sql, to);
      }
    }
  }

  private time(column: string, sql: string, type: DataType, path: string): string {
    const unless = (condition: string, error: DataError, value: string): string =>
      `IF(${condition}, ${raiseSql(error)}, ${value})`;
    const storage = this.layout.times[path];
    if (storage === 'legacyCalendar') {
      const limit = LEGACY_LIMITS[type.kind === 'date' ? 'date' : 'timestamp'];
      const first = type.kind === 'date' ? `DATE '${limit}'` : `TIMESTAMP '${limit} 00:00:00Z'`;
      return unless(`${sql} < ${first}`, ancientError(this.place, column, limit), sql);
    }
    const micros = `(${sql} div 1000)`;
    return unless(
      `${sql} % 1000 <> 0`,
      tooFineError(this.place, column),
      storage === 'zonedNanos'
        ? `timestamp_micros(${micros})`
        : `TIMESTAMP_NTZ '1970-01-01 00:00:00' + INTERVAL '0.000001' SECOND * ${micros}`,
    );
  }
}

export function parquetFrame(
  files: readonly RemoteFile[],
  layout: ParquetLayout,
  schema: StructType,
): Frame {
  const [{ name: first }] = files;
  const columns = new Columns(layout, files.length > 1 ? `${first} or a file after it` : first);
  const read = new Map<string, DataType>();
  const items = schema.fields.map(({ name, dataType }, index) => {
    const at = positionOf(layout.stored, name);
    const stored = layout.stored.fields[at] as StructField | undefined;
    if (!stored || stored.dataType.kind === 'void') {
      return `${literalSql(null, dataType)} AS c${index}`;
    }
    const sql = quoteName(stored.name);
    read.set(stored.name, columns.readType(stored.dataType, String(at)));
    return `${columns.convert(name, sql, stored.dataType, dataType, String(at))} AS c${index}`;
  });
  const fields = [...read].map(([name, type]) => `${quoteName(name)} ${typeSql(type)}`);
  // Without a schema Spark would look for one, and a column that a file lacks is no fault to it.
  const ddl = fields.join(', ') || 'millrace_no_column INT';
  const reader = { format: 'parquet', schema: ddl, options: OPTIONS };
  return filesFrame(files, reader, items, [...read.keys()]);
}
