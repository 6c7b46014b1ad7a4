/** Where MySQL compares values as Spark does. */
import type { Column } from '../column.js';
import type { ReadRules } from '../read/reader.js';
import { quoteName } from './names.js';

/**
 * A result does not tell a column's character set, and comparing it with a character that it lacks
 * is an error. A backslash and the empty string mean different things under different SQL modes.
 */
const PORTABLE_TEXT = /^[ -[\]-~]+$/;

/** A view that computes a BIT may send decimal digits in place of the bits. */
function selected({ name, content }: Column): string {
  return content.kind === 'binary' && content.bits !== undefined
    ? `UNHEX(LPAD(HEX(${quoteName(name)} + 0), ${2 * Math.ceil(content.bits / 8)}, '0'))`
    : quoteName(name);
}

export const readRules: ReadRules = {
  hasZeroDates: true,
  sharesSnapshots: false,
  computesHiddenDigits: true,
  selected,
  textLiteral: ({ typeName }, text) =>
    typeName === 'text' && PORTABLE_TEXT.test(text) ? `'${text.replaceAll("'", "''")}'` : undefined,
  floatLiteral: (value) => (Number.isFinite(value) ? value.toExponential() : undefined),
  // An index rounds the constant to the column's precision.
  comparesFloatsExactly: false,
  // A TINYINT(1) that holds 2 must arrive, to be refused.
  booleanTest: (name, value) => `${name} <> ${Number(!value)}`,
  nullTest: (name, _, isNull) => `${name} IS ${isNull ? '' : 'NOT '}NULL`,
  instantYears: [1971, 2037],
};
