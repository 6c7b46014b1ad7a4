/** A comparison with a constant in the database's SQL, true of every row of which it is true in Spark. */
import type { Operator } from '../../plan/scan.js';
import { isIntegral, isTimestamp } from '../../schema/type-traits.js';
import type { DataType } from '../../schema/types.js';
import { formatDateTime, MICROS_PER_DAY } from '../../schema/values/calendar.js';
import { LocalDate } from '../../schema/values/datetime.js';
import type { Timestamp } from '../../schema/values/datetime.js';
import { Decimal, parseDecimal } from '../../schema/values/decimal.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import type { Value } from '../../schema/values/value.js';
import type { Column } from '../column.js';
import { fitsScale } from '../exact-cast.js';
import type { ReadRules } from './reader.js';

export interface Test {
  readonly sql: string;
  /** Set if it is true of no other rows. */
  readonly isExact: boolean;
}

/** A column, and how it is read. */
export interface Operand {
  /** Quoted. */
  readonly name: string;
  readonly column: Column;
  readonly type: DataType;
  readonly zone: TimeZone;
  readonly zeroDatesAreNull: boolean;
  readonly rules: ReadRules;
}

const LARGEST_NUMBER = 10n ** 38n;

function compareNumber(
  { name, column, rules }: Operand,
  operator: Operator,
  value: Value,
): Test | undefined {
  // A double is compared only with integers that it holds, and its shortest text sorts among them as it does.
  const number = parseDecimal((value as Decimal | bigint | number).toString());
  if (
    !number ||
    number.scale > 30 ||
    number.unscaled >= LARGEST_NUMBER ||
    -number.unscaled >= LARGEST_NUMBER
  ) {
    return undefined;
  }
  const scale = column.content.kind === 'decimal' ? (column.content.digits?.scale ?? 0) : 0;
  if (!rules.computesHiddenDigits || scale === 0) {
    // With a fraction, PostgreSQL would convert an integer column, and not use its index.
    const plain = fitsScale(number, 0) ? number.round(0) : number;
    return { sql: `${name} ${operator} ${plain.toString()}`, isExact: true };
  }
  const beside = (step: bigint): string =>
    new Decimal(number.round(scale).unscaled + step, scale).toString();
  const bounds = [
    ...(operator[0] === '<' ? [] : [`${name} > ${beside(-1n)}`]),
    ...(operator[0] === '>' ? [] : [`${name} < ${beside(1n)}`]),
  ];
  return operator === '<>' || scale > 30
    ? undefined
    : { sql: bounds.join(' AND '), isExact: false };
}

function compareFloat(
  { name, rules }: Operand,
  operator: Operator,
  value: number,
): Test | undefined {
  const literal = rules.floatLiteral(value);
  if (literal !== undefined && rules.comparesFloatsExactly) {
    return { sql: `${name} ${operator} ${literal}`, isExact: true };
  }
  const inclusive = operator === '=' ? '=' : `${operator[0]}=`;
  return literal === undefined || operator === '<>'
    ? undefined
    : { sql: `${name} ${inclusive} ${literal}`, isExact: false };
}

function compareClock(
  operand: Operand,
  operator: Operator,
  micros: bigint,
  isExact: boolean,
): Test | undefined {
  const { name, column, rules, zeroDatesAreNull } = operand;
  const [first, last] = column.content.kind === 'instant' ? rules.instantYears : [1, 9999];
  const text = formatDateTime(micros);
  const year = Number.parseInt(text, 10);
  const literal = column.content.kind === 'date' ? text.slice(0, 10) : text;
  return year >= first && year <= last
    ? {
        sql: `${name} ${operator} '${literal}'`,
        isExact: isExact && !(zeroDatesAreNull && operator[0] === '<'),
      }
    : undefined;
}

/** A column without a zone is read as the first instant at which the zone's clocks show its time. */
function compareInZone(operand: Operand, operator: Operator, instant: bigint): Test | undefined {
  const local = operand.zone.toLocal(instant);
  const isFirst = operand.zone.toInstant(local) === instant;
  if (isFirst || operator[0] !== '<') {
    return compareClock(operand, operator, local, isFirst);
  }
  // The clocks have been put back, so times that look later came before this instant.
  return operator === '<>' ? undefined : compareClock(operand, '<=', local + MICROS_PER_DAY, false);
}

function compareTime(operand: Operand, operator: Operator, value: Value): Test | undefined {
  const { column, type } = operand;
  if (value instanceof LocalDate) {
    return column.content.kind === 'date'
      ? compareClock(operand, operator, BigInt(value.epochDay) * MICROS_PER_DAY, true)
      : undefined;
  }
  if (column.content.kind === 'local_time' && type.kind === 'timestamp') {
    return compareInZone(operand, operator, (value as Timestamp).micros);
  }
  const isAsStored = column.content.kind === (type.kind === 'timestamp' ? 'instant' : 'local_time');
  return isTimestamp(type) && isAsStored
    ? compareClock(operand, operator, (value as Timestamp).micros, true)
    : undefined;
}

/** `undefined` if no such SQL is known. Of declared types, only those that sort as the column does count. */
export function comparison(operand: Operand, operator: Operator, value: Value): Test | undefined {
  const { name, column, type, rules } = operand;
  const { kind } = column.content;
  switch (kind) {
    case 'integer':
    case 'decimal':
      return (isIntegral(type) || type.kind === 'decimal') && column.typeName !== 'oid'
        ? compareNumber(operand, operator, value)
        : undefined;
    case 'float':
    case 'double':
      return type.kind === kind ? compareFloat(operand, operator, value as number) : undefined;
    case 'date':
    case 'instant':
    case 'local_time':
      return compareTime(operand, operator, value);
    case 'boolean':
      return type.kind === 'boolean' && (operator === '=' || operator === '<>')
        ? { sql: rules.booleanTest(name, value === (operator === '=')), isExact: true }
        : undefined;
    case 'text': {
      // A collation has an order of its own, but it always finds a text equal to itself.
      const literal =
        type.kind === 'string' && operator === '=' && rules.textLiteral(column, value as string);
      return literal ? { sql: `${name} = ${literal}`, isExact: false } : undefined;
    }
    default:
      return undefined;
  }
}

export function nullTest(operand: Operand, isNull: boolean): Test {
  const { name, column, type, rules, zeroDatesAreNull } = operand;
  const sql = rules.nullTest(name, column, isNull);
  const isTime = ['date', 'instant', 'local_time', 'year'].includes(column.content.kind);
  if (isTime && zeroDatesAreNull) {
    return { sql: isNull ? `(${sql} OR ${name} = 0)` : sql, isExact: false };
  }
  // MySQL finds a zero date NULL in a column that is NOT NULL, and a string can hold that date.
  return { sql, isExact: !(isTime && type.kind === 'string') };
}
