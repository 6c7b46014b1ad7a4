/** Prints rows for a database's bulk load. JavaScript gets only the values that SQL cannot vouch for. */
import duckdb from '@duckdb/node-bindings';
import type { Data, RecordBatch } from 'apache-arrow';
import { makeBatch } from '../../schema/arrow/encode.js';
import { INTEGRAL_BITS, isIntegral, isNumeric, isTimestamp } from '../../schema/type-traits.js';
import {
  DateType,
  StringType,
  StructField,
  StructType,
  TimestampNTZType,
} from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import type { Value } from '../../schema/values/value.js';
import type { FieldForm, LoadField, LoadLayout, TextLimit } from '../load-layout.js';
import { readVector } from './bridge/read-vector.js';
import { compileCast, plainTextAs } from './compile/casts.js';
import { quoteText } from './compile/literals.js';
import type { SqlBuilder } from './compile/sql-builder.js';
import { sqlType } from './types.js';

const LINE = new StructField('line', StringType);
const ESCAPES = [
  [92, String.raw`\\`],
  [9, String.raw`\t`],
  [10, String.raw`\n`],
  [13, String.raw`\r`],
] as const;

const textOf = (sql: string): string => `CAST(${sql} AS VARCHAR)`;

function when(tests: readonly (string | false)[], value: string): string {
  const needed = tests.filter((test) => test !== false);
  return needed.length === 0 ? value : `CASE WHEN ${needed.join(' AND ')} THEN ${value} END`;
}

/** Zeros at the end of a fraction say nothing, and are cut off where the column has no room for them. */
function digitsText(sql: string, type: DataType, wholeDigits: number, scale: number): string {
  if (
    type.kind === 'decimal' &&
    type.precision - type.scale <= wholeDigits &&
    type.scale <= scale
  ) {
    return textOf(sql);
  }
  const whole = wholeDigits > 0 ? String.raw`\d{1,${wholeDigits}}` : '0';
  const kept = `-?${whole}${scale > 0 ? String.raw`(?:\.\d{1,${scale}})?` : ''}`;
  const pattern = `^(${kept})${scale > 0 ? '' : String.raw`(?:\.0+)?`}$`;
  const text =
    type.kind === 'decimal' && type.scale > 0
      ? `rtrim(rtrim(${textOf(sql)}, '0'), '.')`
      : textOf(sql);
  return `nullif(regexp_extract(${text}, '${pattern}', 1), '')`;
}

function numberText(sql: string, type: DataType, form: FieldForm): string | undefined {
  // DuckDB does not always print a float in its fewest digits.
  const hasDigits = type.kind === 'string' || (isNumeric(type) && type.kind !== 'float');
  switch (form.kind) {
    case 'boolean':
      return isIntegral(type) ? when([`${sql} IN (0, 1)`], textOf(sql)) : undefined;
    case 'integer':
      if (isIntegral(type)) {
        return textOf(`TRY_CAST(${sql} AS ${sqlType(form.type)})`);
      }
      return hasDigits
        ? textOf(
            `TRY_CAST(${digitsText(sql, type, type.kind === 'double' ? 15 : 19, 0)} AS ${sqlType(form.type)})`,
          )
        : undefined;
    case 'decimal':
      return hasDigits ? digitsText(sql, type, form.wholeDigits, form.scale) : undefined;
    default:
      if (type.kind === 'float' || type.kind === form.kind) {
        return when([`isfinite(${sql})`], textOf(`CAST(${sql} AS DOUBLE)`));
      }
      if (form.kind === 'double' && isIntegral(type) && INTEGRAL_BITS[type.kind] <= 32) {
        return textOf(sql);
      }
      // A double keeps any 15 digits, and a float any 6.
      return hasDigits
        ? when(
            [
              `strlen(${textOf(sql)}) <= ${form.kind === 'double' ? 15 : 6}`,
              `NOT starts_with(${textOf(sql)}, '-0')`,
            ],
            digitsText(sql, type, 15, 15),
          )
        : undefined;
  }
}

function escapedText(sql: string, { length, pattern, members }: TextLimit): string {
  const escaped = ESCAPES.reduce(
    (inner, [code, escape]) => `replace(${inner}, chr(${code}), '${escape}')`,
    sql,
  );
  return when(
    [
      length !== undefined && `(strlen(${sql}) <= ${length} OR length(${sql}) <= ${length})`,
      pattern !== undefined && `regexp_full_match(${sql}, ${quoteText(pattern)})`,
      members !== undefined && `${sql} IN (${['NULL', ...members.map(quoteText)].join(', ')})`,
    ],
    `CASE WHEN contains(${sql}, chr(0)) THEN NULL WHEN ${ESCAPES.map(([code]) => `contains(${sql}, chr(${code}))`).join(' OR ')} THEN ${escaped} ELSE ${sql} END`,
  );
}

function timeText(
  builder: SqlBuilder,
  sql: string,
  type: DataType,
  { kind, fractionDigits }: Extract<FieldForm, { fractionDigits: number }>,
): string | undefined {
  const isInstant = type.kind === 'timestamp';
  const isShifted = isInstant !== (kind === 'instant');
  if (
    !(isTimestamp(type) || type.kind === 'date') ||
    (isShifted && builder.zone.fixedOffset === undefined)
  ) {
    return undefined;
  }
  const time = `CAST(${sql} AS TIMESTAMP)`;
  return when(
    [
      `${sql} BETWEEN DATE '0001-01-03' AND DATE '9999-12-29'`,
      fractionDigits < 6 &&
        type.kind !== 'date' &&
        `epoch_us(${sql}) % ${10 ** (6 - fractionDigits)} = 0`,
    ],
    textOf(!isShifted ? time : isInstant ? builder.toLocal(time) : builder.toInstant(time)),
  );
}

/** The field's text, which is NULL for a value that is not usual. */
function usualText(
  builder: SqlBuilder,
  sql: string,
  type: DataType,
  form: FieldForm,
): string | undefined {
  const parsed = (as: DataType): string =>
    builder.share(
      [plainTextAs(builder, sql, as)],
      ([value]) => usualText(builder, value, as, form) ?? 'NULL',
    );
  switch (form.kind) {
    case 'text':
      return type.kind === 'string' || isIntegral(type) || type.kind === 'date'
        ? builder.share([compileCast(builder, sql, type, StringType)], ([text]) =>
            escapedText(text, form),
          )
        : undefined;
    case 'binary':
      return type.kind === 'binary'
        ? when(
            [form.length !== undefined && `octet_length(${sql}) = ${form.length}`],
            `${quoteText(form.prefix)} || hex(${sql})`,
          )
        : undefined;
    case 'date':
      if (type.kind === 'string') {
        return parsed(DateType);
      }
      return type.kind === 'date'
        ? when([`${sql} BETWEEN DATE '0001-01-01' AND DATE '9999-12-31'`], textOf(sql))
        : undefined;
    case 'instant':
    case 'local_time':
      return type.kind === 'string' ? parsed(TimestampNTZType) : timeText(builder, sql, type, form);
    default:
      return type.kind === 'boolean'
        ? digitsText(
            `CAST(${sql} AS TINYINT)`,
            StringType,
            form.kind === 'decimal' ? form.wholeDigits : 1,
            0,
          )
        : numberText(sql, type, form);
  }
}

function fieldText(builder: SqlBuilder, sql: string, type: DataType, field: LoadField): string {
  const forNull = field.takesNull ? String.raw`'\N'` : 'CAST(NULL AS VARCHAR)';
  if (type.kind === 'void') {
    return forNull;
  }
  const print = (value: Value): string | null => field.print(value) ?? null;
  const usual = field.form && usualText(builder, sql, type, field.form);
  const other = builder.javascript(print, [{ sql, type }], StringType);
  return `coalesce(${usual ?? 'NULL'}, CASE WHEN ${sql} IS NULL THEN ${forNull} ELSE ${other} END)`;
}

/** @param query Gives the SQL of the rows, from what to select of their columns. */
export async function* loadLines(
  builder: SqlBuilder,
  query: (items: (columns: string[]) => string[]) => string,
  schema: StructType,
  { fields, keepsRows }: LoadLayout,
): AsyncGenerator<RecordBatch> {
  const types = schema.fields.map(({ dataType }) => dataType);
  const [values, texts] = ['value', 'text'].map((name) => fields.map((_, at) => `${name}${at}`));
  const rows = query((columns) =>
    columns.map((sql, at) => `CAST(${sql} AS ${sqlType(types[at])}) AS ${values[at]}`),
  );
  const printed = fields.map(
    (field, at) => `${fieldText(builder, values[at], types[at], field)} AS ${texts[at]}`,
  );
  const line = when(
    texts.map((text) => `${text} IS NOT NULL`),
    `concat(${texts.join(', chr(9), ')}, chr(10))`,
  );
  const kept = values.map((value) => when([!keepsRows && 'line IS NULL'], value));
  const sql = `SELECT line, ${kept.join(', ')} FROM (SELECT *, ${line} AS line FROM (SELECT *, ${printed.join(', ')} FROM (${rows})))`;
  const [bare, whole] = [new StructType([LINE]), new StructType([LINE, ...schema.fields])];
  // With the usual megabyte, one of DuckDB's threads spins while another fills the buffer.
  await builder.run.execute("SET SESSION streaming_buffer_size = '8MB'");
  for await (const chunk of builder.run.chunks(sql, whole)) {
    const size = duckdb.data_chunk_get_size(chunk);
    const read = (type: DataType, at: number): Data =>
      readVector(duckdb.data_chunk_get_vector(chunk, at), type, size);
    const lines = read(StringType, 0);
    yield keepsRows || lines.nullCount > 0
      ? makeBatch(whole, [lines, ...types.map((type, at) => read(type, at + 1))], size)
      : makeBatch(bare, [lines], size);
  }
}
