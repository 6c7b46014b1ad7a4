/** COPY statements. */
import type { Attribute } from '../../../plan/typed.js';
import { UnsupportedError } from '../../../schema/errors.js';
import { containsType, isInterval } from '../../../schema/type-traits.js';
import type { DataType } from '../../../schema/types.js';
import type { FileLayout } from '../../engine.js';
import { quoteText } from '../compile/literals.js';
import type { RelationCompiler } from '../compile/relations.js';
import type { SqlBuilder } from '../compile/sql-builder.js';
import { arePlainNames, quoteName } from '../types.js';
import { csvHeader, csvLine, suitsCsvWriter } from './csv-lines.js';
import { fieldText, jsonObject } from './value-text.js';

interface Copy {
  readonly options: Readonly<Record<string, string | boolean>>;
  /** What is selected, given the SQL of the query's columns. */
  readonly select: (values: string[]) => string[];
}

/** An instant is stored as one, so that other readers do not take it for a local time. */
function parquetValue(builder: SqlBuilder, sql: string, { label, type }: Attribute): string {
  const unnamed = (part: DataType): boolean =>
    part.kind === 'struct' && !arePlainNames(part.fieldNames());
  if (containsType(type, (part) => isInterval(part) || unnamed(part))) {
    throw new UnsupportedError(
      `Writing column "${label}" of type ${type.simpleString()} to Parquet`,
      'Cast intervals to numbers, and give each field of a struct a name of its own.',
    );
  }
  return containsType(type, ({ kind }) => kind === 'timestamp')
    ? builder.mapLeaves(sql, type, type, (part, { kind }) =>
        kind === 'timestamp' ? `CAST(${part} AS TIMESTAMPTZ)` : part,
      )
    : sql;
}

function copyOf(builder: SqlBuilder, columns: readonly Attribute[], layout: FileLayout): Copy {
  const labels = columns.map(({ label }) => label);
  const named = (sql: string, index: number): string => `${sql} AS ${quoteName(labels[index])}`;
  if (layout.format === 'parquet') {
    if (!arePlainNames(labels)) {
      throw new UnsupportedError(
        'Writing a column whose name is empty or has control characters',
        'Rename it with toDF or withColumnRenamed.',
      );
    }
    return {
      options: {
        FORMAT: 'parquet',
        COMPRESSION: layout.compression === 'none' ? 'uncompressed' : layout.compression,
      },
      select: (values) =>
        values.map((sql, index) => parquetValue(builder, sql, columns[index])).map(named),
    };
  }
  const lines = {
    FORMAT: 'csv',
    COMPRESSION: layout.gzip ? 'gzip' : 'none',
    HEADER: false,
    QUOTE: '',
    ESCAPE: '',
    DELIMITER: '\n',
  };
  if (layout.format === 'text') {
    return { options: lines, select: (values) => values };
  }
  if (layout.format === 'json') {
    const fields = (values: string[]): Parameters<typeof jsonObject>[1] =>
      columns.map(({ label, type }, index) => ({ name: label, sql: values[index], type }));
    return {
      options: lines,
      select: (values) => [jsonObject(builder, fields(values), layout.ignoreNullFields)],
    };
  }
  const { dialect } = layout;
  const { header, quote, sep } = dialect;
  const texts = (values: string[]): string[] =>
    values.map((sql, index) => fieldText(builder, sql, columns[index].type));
  if (suitsCsvWriter(dialect) && arePlainNames(labels)) {
    return {
      options: { ...lines, HEADER: header, QUOTE: quote, ESCAPE: quote, DELIMITER: sep },
      select: (values) => texts(values).map(named),
    };
  }
  return {
    options: { ...lines, HEADER: header },
    select: (values) => [
      `${csvLine(builder, texts(values), dialect)} AS ${quoteName(csvHeader(labels, dialect))}`,
    ],
  };
}

export function copyStatement(
  compiler: RelationCompiler,
  columns: readonly Attribute[],
  path: string,
  layout: FileLayout,
): string {
  const { options, select } = copyOf(compiler.builder, columns, layout);
  const settings = Object.entries(options).map(
    ([name, value]) => `${name} ${typeof value === 'string' ? quoteText(value) : value}`,
  );
  return `COPY (${compiler.statement(select)}) TO ${quoteText(path)} (${settings.join(', ')}, USE_TMP_FILE false)`;
}
