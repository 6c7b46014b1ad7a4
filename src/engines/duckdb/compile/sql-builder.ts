/** The pieces that rules for casts, functions and files build SQL from. */
import { decodeColumn } from '../../../schema/arrow/decode.js';
import { encodeColumn } from '../../../schema/arrow/encode.js';
import { DataError } from '../../../schema/errors.js';
import { Misfit } from '../../../schema/misfit.js';
import { isNested } from '../../../schema/type-traits.js';
import { TimestampNTZType, TimestampType } from '../../../schema/types.js';
import type { DataType } from '../../../schema/types.js';
import { LocalDateTime, Timestamp } from '../../../schema/values/datetime.js';
import type { TimeZone } from '../../../schema/values/time-zone.js';
import type { Value } from '../../../schema/values/value.js';
import type { Run } from '../run.js';
import { sqlType } from '../types.js';
import { packStruct, structField } from './literals.js';

/** SQL with its Spark type. A constant also has its value, and need not be sent for each row. */
export interface Operand {
  readonly sql: string;
  readonly type: DataType;
  readonly value?: Value;
}

/** A function of one row's values. Its parameters have the JavaScript types of its operands. */
export type RowFunction = (...values: never[]) => unknown;

export interface JavaScriptOptions {
  /** By default a NULL operand gives NULL, and the function is not called. */
  readonly takesNulls?: boolean;
  readonly volatile?: boolean;
  /** The error for a result that its type cannot hold. */
  readonly onMisfit?: (misfit: Misfit, inputs: readonly Value[]) => Error;
}

/** Marks SQL that must not be evaluated twice, because it is slow or may differ. */
export const EVALUATE_ONCE = '/* once */';
const LONGEST_REPEATED = 200;

export class SqlBuilder {
  private variableCount = 0;

  constructor(
    readonly run: Run,
    readonly zone: TimeZone,
  ) {}

  /** A new name for a lambda's parameter. */
  variable(): string {
    return `v${++this.variableCount}`;
  }

  /** Lets `render` mention each input as often as it likes, while a costly one is computed once. */
  share(inputs: readonly string[], render: (names: string[]) => string): string {
    const marks = inputs.map(() => `\x01${this.variable()}\x01`);
    const pieces = render(marks).split('\x01');
    const uses = new Map<string, number>();
    pieces.forEach(
      (piece, index) => index % 2 === 1 && uses.set(piece, (uses.get(piece) ?? 0) + 1),
    );
    // DuckDB allows no subquery inside a lambda, so only the one input that has any can be bound.
    const queried = inputs.filter((sql) => sql.includes('(SELECT '));
    const mayBind = (sql: string): boolean =>
      queried.length === 0 ||
      (queried.length === 1 && queried[0] === sql && sql.includes(EVALUATE_ONCE));
    const replacements = new Map<string, string>();
    const bound: [string, string][] = [];
    inputs.forEach((sql, index) => {
      const name = marks[index].slice(1, -1);
      const binds =
        mayBind(sql) &&
        (uses.get(name) ?? 0) > 1 &&
        (sql.length > LONGEST_REPEATED || sql.includes(EVALUATE_ONCE));
      replacements.set(name, binds ? name : sql);
      if (binds) {
        bound.push([name, sql]);
      }
    });
    const body = pieces
      .map((piece, index) =>
        index % 2 === 0 ? piece : (replacements.get(piece) ?? `\x01${piece}\x01`),
      )
      .join('');
    return bound.reduce(
      (inner, [name, sql]) => `list_transform([${sql}], lambda ${name}: ${inner})[1]`,
      body,
    );
  }

  /** Calls a JavaScript function for each row. The engine hands the rows over a vector at a time. */
  javascript(
    rowFunction: RowFunction,
    operands: readonly Operand[],
    returns: DataType,
    options: JavaScriptOptions = {},
  ): string {
    const { zone } = this;
    const { takesNulls = false, volatile = false, onMisfit = overflow } = options;
    const varying = operands.flatMap(({ value }, position) =>
      value === undefined ? [position] : [],
    );
    const takes = varying.map((position) => operands[position].type);
    const call = rowFunction as (...values: Value[]) => unknown;
    const sql = this.run.callJavaScript(
      {
        takes,
        returns,
        volatile,
        apply: (data, length) => {
          const columns = data.map((column, index) => decodeColumn(column, takes[index], zone));
          const inputs = operands.map(({ value }) => value ?? null);
          const inputsAt = (row: number): Value[] => {
            for (let index = 0; index < varying.length; index++) {
              inputs[varying[index]] = columns[index][row];
            }
            return inputs;
          };
          const results = new Array<unknown>(length);
          for (let row = 0; row < length; row++) {
            results[row] = inputsAt(row).includes(null) && !takesNulls ? null : call(...inputs);
          }
          try {
            return encodeColumn(results, returns, true, zone);
          } catch (error) {
            throw error instanceof Misfit ? onMisfit(error, inputsAt(error.index)) : error;
          }
        },
      },
      varying.map((position) => operands[position].sql),
    );
    return volatile ? EVALUATE_ONCE + sql : sql;
  }

  /** DuckDB's own result where `fast` is not NULL, and the function's for the remaining rows. */
  withFallback(
    fast: string,
    rowFunction: RowFunction,
    operands: readonly Operand[],
    returns: DataType,
    options?: JavaScriptOptions,
  ): string {
    const present = operands.map(({ sql }) => `${sql} IS NOT NULL`).join(' AND ');
    const slow = this.javascript(rowFunction, operands, returns, options);
    return `coalesce(CAST(${fast} AS ${sqlType(returns)}), CASE WHEN ${present} THEN ${slow} END)`;
  }

  /** The wall-clock time of an instant, in the session's zone. */
  toLocal(sql: string): string {
    const { zone } = this;
    const convert = ({ micros }: Timestamp): LocalDateTime =>
      new LocalDateTime(zone.toLocal(micros));
    return (
      this.shifted(sql, 1) ??
      EVALUATE_ONCE + this.javascript(convert, [{ sql, type: TimestampType }], TimestampNTZType)
    );
  }

  toInstant(sql: string): string {
    const { zone } = this;
    const convert = ({ micros }: LocalDateTime): Timestamp => new Timestamp(zone.toInstant(micros));
    return (
      this.shifted(sql, -1) ??
      EVALUATE_ONCE + this.javascript(convert, [{ sql, type: TimestampNTZType }], TimestampType)
    );
  }

  /** Rebuilds a value of `from` as one of `to`, which is nested alike, converting each innermost part. */
  mapLeaves(
    sql: string,
    from: DataType,
    to: DataType,
    convert: (sql: string, from: DataType, to: DataType) => string,
  ): string {
    const each = (list: string, body: (item: string) => string): string => {
      const item = this.variable();
      return `list_transform(${list}, lambda ${item}: ${body(item)})`;
    };
    if (!isNested(from) || from.kind !== to.kind) {
      return convert(sql, from, to);
    }
    if (from.kind === 'array' && to.kind === 'array') {
      return each(sql, (item) => this.mapLeaves(item, from.elementType, to.elementType, convert));
    }
    if (from.kind === 'map' && to.kind === 'map') {
      const entry = (item: string): string => {
        const key = this.mapLeaves(structField(item, 0), from.keyType, to.keyType, convert);
        return `struct_pack(key := ${key}, value := ${this.mapLeaves(structField(item, 1), from.valueType, to.valueType, convert)})`;
      };
      return `map_from_entries(${each(`map_entries(${sql})`, entry)})`;
    }
    const [source, target] = [from, to] as Extract<DataType, { kind: 'struct' }>[];
    return this.share([sql], ([struct]) => {
      const fields = source.fields.map(({ dataType }, at) =>
        this.mapLeaves(structField(struct, at), dataType, target.fields[at].dataType, convert),
      );
      return `CASE WHEN ${struct} IS NOT NULL THEN ${packStruct(target, fields)} END`;
    });
  }

  private shifted(sql: string, sign: number): string | undefined {
    const offset = this.zone.fixedOffset;
    return offset === undefined
      ? undefined
      : offset === 0
        ? sql
        : `(${sql} + to_seconds(${sign * offset}))`;
  }
}

function overflow(misfit: Misfit): Error {
  return new DataError('ARITHMETIC_OVERFLOW', `A result is out of range: it ${misfit.problem}`);
}
