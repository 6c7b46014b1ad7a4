/** Equality and order of values by their content. */
import { invalidArgument } from '../errors.js';
import { quoteValue } from '../misfit.js';
import { Row } from '../row.js';
import { Decimal } from './decimal.js';
import { ExactValue } from './exact-value.js';
import { asBuffer } from './text.js';

function contentOf(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value);
  }
  if (typeof value !== 'object' || value === null) {
    return `${String(value)}${typeof value === 'bigint' ? 'n' : ''}`;
  }
  if (value instanceof Decimal) {
    return `Decimal(${value.scale > 0 ? value.toString().replace(/\.?0*$/, '') : value.toString()})`;
  }
  if (value instanceof ExactValue || value instanceof Date) {
    return `${value.constructor.name}(${value.toJSON()})`;
  }
  if (value instanceof Uint8Array) {
    return `bytes(${asBuffer(value).toString('hex')})`;
  }
  if (Array.isArray(value) || value instanceof Row) {
    return `[${Array.from(value as Iterable<unknown>, contentOf).join()}]`;
  }
  const entries =
    Symbol.iterator in value ? [...(value as Iterable<unknown>)] : Object.entries(value);
  if (
    entries.length === 0 &&
    Object.getPrototypeOf(value) !== Object.prototype &&
    !(Symbol.iterator in value)
  ) {
    throw invalidArgument(
      `${quoteValue(value)} cannot be a key, because its content cannot be seen`,
    );
  }
  return `{${entries.map(contentOf).sort().join()}}`;
}

/** A key for a Map or a Set, under which equal arrays, Rows, objects and exact values meet. */
export function equalityKey(value: unknown): unknown {
  // The mark keeps a string apart from the content of an object.
  if (typeof value === 'string') {
    return value.startsWith('\0') ? `\0${value}` : value;
  }
  return typeof value === 'object' && value !== null ? `\0${contentOf(value)}` : value;
}

/** By code point, which is the order of UTF-8 bytes. JavaScript's own order differs above U+FFFF. */
function compareTexts(left: string, right: string): number {
  let at = 0;
  while (at < left.length && left.charCodeAt(at) === right.charCodeAt(at)) {
    at++;
  }
  return Math.sign((left.codePointAt(at) ?? -1) - (right.codePointAt(at) ?? -1));
}

function compareLists(left: readonly unknown[], right: readonly unknown[]): number {
  for (let index = 0; index < left.length && index < right.length; index++) {
    const order = compareValues(left[index], right[index]);
    if (order !== 0) {
      return order;
    }
  }
  return Math.sign(left.length - right.length);
}

function magnitudeOf(value: unknown): number | bigint | undefined {
  if (typeof value === 'number' || typeof value === 'bigint') {
    return value;
  }
  if (typeof value === 'boolean' || value instanceof Date) {
    return Number(value);
  }
  // Each of the other exact values has one field: its days, months or microseconds.
  return value instanceof ExactValue && !(value instanceof Decimal)
    ? (Object.values(value)[0] as number | bigint)
    : undefined;
}

/** -1, 0 or 1, in Spark's order: NULL first, NaN last, and arrays and Rows by their elements. */
export function compareValues(left: unknown, right: unknown): number {
  const [leftAbsent, rightAbsent] = [
    left === null || left === undefined,
    right === null || right === undefined,
  ];
  if (leftAbsent || rightAbsent) {
    return Number(rightAbsent) - Number(leftAbsent);
  }
  if (typeof left === 'string' && typeof right === 'string') {
    return compareTexts(left, right);
  }
  const [one, other] = [magnitudeOf(left), magnitudeOf(right)];
  if (one !== undefined && other !== undefined) {
    return one < other
      ? -1
      : one > other
        ? 1
        : Number(Number.isNaN(one)) - Number(Number.isNaN(other));
  }
  if (left instanceof Decimal && right instanceof Decimal) {
    return left.compareTo(right);
  }
  if (left instanceof Uint8Array && right instanceof Uint8Array) {
    return Buffer.compare(left, right);
  }
  const [ours, theirs] = [left, right].map((value) =>
    value instanceof Row ? value.values : value,
  );
  if (Array.isArray(ours) && Array.isArray(theirs)) {
    return compareLists(ours, theirs);
  }
  throw invalidArgument(
    `${quoteValue(left)} and ${quoteValue(right)} cannot be put in order`,
    'Sort by numbers, strings, dates or arrays of them.',
  );
}
