/** The SQL that reads Parquet files of one layout under a schema. */
import type { ParquetScan } from '../../../plan/scan.js';
import type { DataError } from '../../../schema/errors.js';
import { childTypes, isNested, positionOf, sameType } from '../../../schema/type-traits.js';
import type { DataType, StructType } from '../../../schema/types.js';
import { ancientError, LEGACY_LIMITS, tooFineError } from '../../time-faults.js';
import { constantSql, packStruct, structField } from '../compile/literals.js';
import type { SqlBuilder } from '../compile/sql-builder.js';
import { sqlType } from '../types.js';
import { limitsSql } from './parquet-limits.js';
import { fileList, placeOf } from './paths.js';
import type { Scanned } from './scanned.js';

export function parquetSource(files: readonly string[], more: readonly string[] = []): string {
  // Statistics leave NaN out, so without can_have_nan a filter would skip rows that hold it.
  const options = ['hive_partitioning = false', 'can_have_nan = true', ...more];
  return `read_parquet(${fileList(files)}, ${options.join(', ')})`;
}

class ColumnConverter {
  constructor(
    private readonly builder: SqlBuilder,
    private readonly scan: ParquetScan,
    private readonly column: string,
  ) {}

  /** Fields of structs are matched by name. @param path As in the layout's `times`. */
  convert(sql: string, from: DataType, to: DataType, path: string): string {
    const { builder } = this;
    if (from.kind === 'void') {
      return constantSql(null, to);
    }
    if (!isNested(from)) {
      return this.leaf(sql, to, path);
    }
    const hasTimes = Object.keys(this.scan.layout.times).some((key) => key.startsWith(`${path}.`));
    if (!hasTimes && sameType(from, to)) {
      return `CAST(${sql} AS ${sqlType(to)})`;
    }
    const child = (part: string, source: number, target = source): string =>
      this.convert(part, childTypes(from)[source], childTypes(to)[target], `${path}.${source}`);
    const item = builder.variable();
    switch (from.kind) {
      case 'array':
        return `list_transform(${sql}, lambda ${item}: ${child(item, 0)})`;
      case 'map': {
        const entry = `struct_pack(key := ${child(structField(item, 0), 0)}, value := ${child(structField(item, 1), 1)})`;
        return `map_from_entries(list_transform(map_entries(${sql}), lambda ${item}: ${entry}))`;
      }
      case 'struct': {
        const fields = (to as StructType).fields.map(({ name, dataType }, target) => {
          const source = positionOf(from, name);
          return source < 0
            ? constantSql(null, dataType)
            : child(structField(sql, source), source, target);
        });
        return `CASE WHEN ${sql} IS NOT NULL THEN ${packStruct(to as StructType, fields)} END`;
      }
    }
  }

  private leaf(sql: string, type: DataType, path: string): string {
    const { layout } = this.scan;
    const place = placeOf(this.scan);
    const cast = `CAST(${sql} AS ${sqlType(type)})`;
    const refusing = (condition: string, error: () => DataError): string => {
      const fail = (): never => {
        throw error();
      };
      return `CASE WHEN ${condition} THEN ${this.builder.javascript(fail, [], type, { volatile: true })} ELSE ${cast} END`;
    };
    switch (layout.times[path]) {
      case 'localNanos':
        return refusing(`epoch_ns(${sql}) % 1000 <> 0`, () => tooFineError(place, this.column));
      case 'legacyCalendar': {
        const limit = LEGACY_LIMITS[type.kind === 'date' ? 'date' : 'timestamp'];
        return refusing(`${cast} < '${limit}'`, () => ancientError(place, this.column, limit));
      }
      case 'zoned':
      case 'zonedNanos':
        // A cast would go through the calendar of DuckDB's zone.
        return `make_timestamp(epoch_us(${sql}))`;
      default:
        return cast;
    }
  }
}

export function scanParquet(builder: SqlBuilder, scan: ParquetScan): Scanned {
  const { stored } = scan.layout;
  const values = scan.schema.fields.map(({ name, dataType }) => {
    const at = positionOf(stored, name);
    return at < 0
      ? constantSql(null, dataType)
      : new ColumnConverter(builder, scan, name).convert(
          `field${at}`,
          stored.fields[at].dataType,
          dataType,
          String(at),
        );
  });
  const names = stored.fields.map((_, at) => `field${at}`);
  return {
    from: `${parquetSource(scan.files)} AS file(${names.join(', ')})`,
    values,
    where: limitsSql(scan.limits ?? [], scan.layout),
  };
}
