import type { RecordBatch } from 'apache-arrow';
import type { BatchScan } from '../plan/scan.js';
import { encodeBatch } from '../schema/arrow/encode.js';
import { AnalysisError, UnsupportedError } from '../schema/errors.js';
import { Misfit } from '../schema/misfit.js';
import { StructField, StructType, TimestampNTZType, TimestampType } from '../schema/types.js';
import type { TimeZone } from '../schema/values/time-zone.js';
import type { Value } from '../schema/values/value.js';
import { inChunks } from '../stream/chunks.js';
import { paced } from '../stream/pace.js';
import { cellReaderFor } from './cell-reader.js';
import { sparkTypeOf } from './column.js';
import type { Cell, Column } from './column.js';
import type { Dialect } from './dialect.js';
import { loadDialect } from './dialects.js';
import { located } from './fault.js';
import { matchColumns, requireDistinctColumns } from './match-columns.js';
import { placeOf } from './relation.js';
import type { Relation } from './relation.js';
import type { Settings } from './settings.js';

type FieldReader = (cells: readonly Cell[], row: number) => Value;

const CAST_HINT = 'Cast it in a query, or declare a schema that leaves it out.';

function isZeroDate(cell: Cell, { content }: Column): boolean {
  return content.kind === 'year'
    ? cell === 0
    : content.kind !== 'text' && typeof cell === 'string' && /^0000-00-00[ 0:.]*$/.test(cell);
}

function misfitHint(cell: Cell, column: Column, zone: TimeZone): string {
  if (isZeroDate(cell, column)) {
    return 'Set zeroDateTimeBehavior=convertToNull to read zero dates as NULL.';
  }
  switch (column.content.kind) {
    case 'array':
      return 'Only arrays of one dimension that start at 1 are read. Cast others to text in a query.';
    case 'local_time':
      return `Declare it as string, or set preferTimestampNTZ=true if clocks in ${zone.id} skip that time.`;
    default:
      return 'Declare a schema with a type that holds it, such as string, or cast it in a query.';
  }
}

/** One table or query, which can be read any number of times. */
class RelationRead {
  private readonly place: string;

  constructor(
    private readonly dialect: Dialect,
    private readonly settings: Settings,
    private readonly relation: Relation,
    private readonly zone: TimeZone,
  ) {
    this.place = placeOf(relation, settings.address);
  }

  async scan(declared: StructType | undefined): Promise<BatchScan> {
    const columns = await this.describe().catch((error: unknown) => {
      throw located(error, this.place);
    });
    requireDistinctColumns(declared?.fieldNames() ?? columns.map(({ name }) => name), this.place);
    const schema = declared ?? new StructType(columns.map((column) => this.fieldFor(column)));
    // A declared schema that cannot work fails here, before any row is read.
    this.fieldReaders(schema, columns);
    return { kind: 'batches', schema, batches: paced((signal) => this.batches(schema, signal)) };
  }

  private async describe(): Promise<Column[]> {
    const reader = await this.dialect.openReader(this.settings);
    try {
      return await reader.describe(this.probe());
    } finally {
      reader.close();
    }
  }

  private async *batches(schema: StructType, signal: AbortSignal): AsyncGenerator<RecordBatch> {
    try {
      let rowsRead = 0;
      for await (const records of this.records(schema, signal)) {
        yield encodeBatch(records, schema, this.zone, (index) => this.rowAt(rowsRead + index));
        rowsRead += records.length;
      }
    } catch (error) {
      throw located(error, this.place);
    }
  }

  private async *records(schema: StructType, signal: AbortSignal): AsyncGenerator<Value[][]> {
    const reader = await this.dialect.openReader(this.settings);
    try {
      signal.throwIfAborted();
      signal.addEventListener('abort', () => reader.close());
      // The table may have been altered since its schema was taken.
      const { sql, columns } = this.selection(schema, await reader.describe(this.probe()));
      const fieldReaders = this.fieldReaders(schema, columns);
      let rowsRead = 0;
      const toRecord = (cells: Cell[]): Value[] => {
        const row = rowsRead++;
        return fieldReaders.map((read) => read(cells, row));
      };
      for await (const rows of reader.read(sql, columns)) {
        yield* inChunks(rows.map(toRecord));
      }
    } finally {
      reader.close();
    }
  }

  private fromClause(): string {
    switch (this.relation.kind) {
      case 'table':
        return this.dialect.quoteTable(this.relation);
      case 'subquery':
        return `${this.relation.sql}\n`;
      case 'query':
        return `(${this.relation.sql}\n) millrace_query`;
    }
  }

  private probe(): string {
    return `SELECT * FROM ${this.fromClause()} LIMIT 0`;
  }

  private selection(schema: StructType, all: Column[]): { sql: string; columns: Column[] } {
    // A query runs as written, because MariaDB drops the ORDER BY of a subquery.
    if (this.relation.kind === 'query') {
      return { sql: this.relation.sql, columns: all };
    }
    const columns = matchColumns(schema, all, this.place);
    const names = columns.map(({ name }) => this.dialect.quoteName(name));
    return { sql: `SELECT ${names.join(', ')} FROM ${this.fromClause()}`, columns };
  }

  private fieldFor({ name, typeName, content }: Column): StructField {
    const localTime = this.settings.preferTimestampNTZ ? TimestampNTZType : TimestampType;
    const type = sparkTypeOf(content, localTime);
    if (!type) {
      throw new UnsupportedError(
        `${this.place}: the type ${typeName} of column "${name}"`,
        CAST_HINT,
      );
    }
    return new StructField(name, type);
  }

  private fieldReaders(schema: StructType, columns: Column[]): FieldReader[] {
    return matchColumns(schema, columns, this.place).map((column, index) =>
      this.fieldReader(schema.fields[index], column, columns.indexOf(column)),
    );
  }

  private fieldReader(field: StructField, column: Column, at: number): FieldReader {
    const { name, dataType } = field;
    const read = cellReaderFor(column.content, dataType, this.zone);
    if (!read) {
      throw new AnalysisError(
        'DATATYPE_MISMATCH',
        `${this.place}: column "${name}" is ${column.typeName}, which cannot be read as ${dataType.simpleString()}`,
        { hint: CAST_HINT },
      );
    }
    return (cells, row) => {
      const cell = cells[at];
      if (cell === null || (this.settings.zeroDatesAreNull && isZeroDate(cell, column))) {
        return null;
      }
      const value = read(cell);
      if (value === undefined) {
        throw this.misfit(cell, column, field, row);
      }
      return value;
    };
  }

  private misfit(cell: Cell, column: Column, field: StructField, row: number): Error {
    const isBytesOfText = column.content.kind === 'text' && cell instanceof Uint8Array;
    const shown = isBytesOfText ? new TextDecoder().decode(cell) : cell;
    const misfit = Misfit.of(shown, field.dataType, misfitHint(cell, column, this.zone));
    misfit.path.push(field.name);
    return misfit.at(this.rowAt(row));
  }

  private rowAt(index: number): string {
    return `${this.place}, row ${index + 1}`;
  }
}

/** Asks the server for the columns. Each subscription to the batches opens its own connection. */
export async function scanRelation(
  settings: Settings,
  relation: Relation,
  declared: StructType | undefined,
  zone: TimeZone,
): Promise<BatchScan> {
  const dialect = await loadDialect(settings.dialect);
  return new RelationRead(dialect, settings, relation, zone).scan(declared);
}
