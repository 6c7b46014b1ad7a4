/** From the bytes that Spark's reader fetched to the values of a Spark type, in Spark SQL. */
import { quoteText } from '../../engines/spark/compile/text.js';
import { castSql, typeSql } from '../../engines/spark/compile/types.js';
import { raiseSql } from '../../engines/spark/connect/raised.js';
import { Misfit } from '../../schema/misfit.js';
import { isDatetime } from '../../schema/type-traits.js';
import { ShortType, StringType } from '../../schema/types.js';
import type { DataType, StructField } from '../../schema/types.js';
import { misfitHint, ZERO_DATE, ZERO_DATE_HINT } from '../read/batch-decoder.js';
import { sparkTypeOf } from '../column.js';
import type { Column, Content } from '../column.js';
import type { ReadOrder } from '../read/order.js';
import type { RemoteDialect } from './dialect.js';
import { exactCastSql } from './exact-cast.js';
import { NOT_FINITE } from './exact-numbers.js';
import { everyItemSql, inline, when } from './steps.js';
import type { Hold } from './steps.js';

const TIMES: readonly Content['kind'][] = ['date', 'instant', 'local_time'];

/** The value as its column has it. A decimal stays text, as it may have more digits than any type. */
function parsed(cell: string, content: Content, wanted: DataType): [string, DataType] {
  const stored = sparkTypeOf(content) as DataType;
  switch (content.kind) {
    case 'boolean':
      return [`CASE ${cell} WHEN '1' THEN true WHEN '0' THEN false END`, stored];
    case 'decimal':
      if (wanted.kind === 'decimal') {
        const digits = `length(trim(TRAILING '0' FROM ${cell})) - instr(${cell}, '.')`;
        const fits = `(NOT contains(${cell}, '.') OR ${digits} <= ${wanted.scale})`;
        return [when([fits], `try_cast(${cell} AS ${typeSql(wanted)})`), wanted];
      }
      return [when([`${cell} NOT IN ${NOT_FINITE}`], cell), StringType];
    case 'text':
      return [`try_validate_utf8(${cell})`, stored];
    case 'binary':
      return [cell, stored];
    case 'instant':
      return [`try_cast(concat(${cell}, 'Z') AS TIMESTAMP)`, stored];
    case 'year':
      return isDatetime(wanted)
        ? [when([`int(${cell}) > 0`], `make_date(int(${cell}), 1, 1)`), stored]
        : [`smallint(${cell})`, ShortType];
    default:
      return [`try_cast(${cell} AS ${typeSql(stored)})`, stored];
  }
}

export class CellReader {
  constructor(
    private readonly order: ReadOrder,
    private readonly remote: RemoteDialect,
  ) {}

  /** It fails the query if the field's type cannot hold the value exactly. */
  read(bytes: string, field: StructField, column: Column, hold: Hold): string {
    const { settings, zone } = this.order;
    const { content } = column;
    const text = `string(${bytes})`;
    const value = this.valueOf(text, content, field.dataType, hold);
    const { reason, hint } = Misfit.missing().in(field.name);
    const missing = field.nullable ? 'NULL' : this.failure([reason], hint);
    const misfit = (advice: string): string =>
      this.failure(
        [
          `column "${field.name}" is ${field.dataType.simpleString()}, but the value is "`,
          { sql: `left(make_valid_utf8(${text}), 80)` },
          '"',
        ],
        advice,
      );
    const zero = settings.zeroDatesAreNull ? missing : misfit(ZERO_DATE_HINT);
    const isZero =
      content.kind === 'year'
        ? `int(${text}) = 0`
        : TIMES.includes(content.kind) &&
          `startswith(${text}, '0000') AND ${text} RLIKE ${quoteText(ZERO_DATE.source)}`;
    const mayHoldZero = !settings.zeroDatesAreNull && !isDatetime(field.dataType);
    const branches = [
      `WHEN ${bytes} IS NULL THEN ${missing}`,
      ...(isZero && !mayHoldZero ? [`WHEN ${isZero} THEN ${zero}`] : []),
      `ELSE coalesce(${value}, ${misfit(misfitHint(column, zone))})`,
    ];
    return castSql(`CASE ${branches.join(' ')} END`, field.dataType);
  }

  private failure(reason: (string | { sql: string })[], hint: string | undefined): string {
    const start = `${this.order.place}: `;
    return raiseSql({ errorClass: 'VALUE_DOES_NOT_FIT', reason: [start, ...reason], hint });
  }

  private valueOf(text: string, content: Content, type: DataType, hold: Hold): string {
    const cell = hold(this.remote.cell(text, content));
    if (content.kind === 'array' && type.kind === 'array') {
      const read = (item: string): string =>
        this.valueOf(item, content.element, type.elementType, inline);
      return everyItemSql(cell, read, hold);
    }
    const { zone } = this.order;
    const isInstant =
      content.kind === 'local_time' && type.kind === 'timestamp' && zone.fixedOffset === 0;
    const [sql, stored] = parsed(cell, isInstant ? { ...content, kind: 'instant' } : content, type);
    const value = exactCastSql(sql, stored, type, zone, hold);
    // A string can hold what has no value in Spark, such as `infinity` or a zero date.
    return type.kind === 'string' && [...TIMES, 'decimal'].includes(content.kind)
      ? `coalesce(${value}, ${cell})`
      : value;
  }
}
