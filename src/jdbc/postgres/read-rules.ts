/** Where PostgreSQL compares values as Spark does. */
import type { Column } from '../column.js';
import type { ReadRules } from '../read/reader.js';
import { plainTypeName, selected } from './encodings.js';

const COLLATED = new Set(['text', 'character varying', 'character', 'bpchar']);
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;

function textLiteral(column: Column, text: string): string | undefined {
  if (column.typeName === 'uuid') {
    return UUID.test(text) ? `'${text}'` : undefined;
  }
  // A character that the database's encoding lacks would be an error.
  const isStorable = column.holdsUnicode ? text.isWellFormed() : /^\p{ASCII}*$/u.test(text);
  if (!COLLATED.has(plainTypeName(column)) || !isStorable || text.includes('\0')) {
    return undefined;
  }
  // An E string means the same whatever standard_conforming_strings is.
  return `${text.includes('\\') ? 'E' : ''}'${text.replace(/['\\]/g, '$&$&')}'`;
}

export const readRules: ReadRules = {
  hasZeroDates: false,
  sharesSnapshots: true,
  computesHiddenDigits: false,
  selected,
  textLiteral,
  // NaN is the largest value and equals itself, and the two zeros are equal, all as in Spark.
  floatLiteral: (value) => `'${value}'::float8`,
  comparesFloatsExactly: true,
  booleanTest: (name, value) => `${name} = '${Number(value)}'`,
  // A composite value counts as NULL if its fields are, but is read as text.
  nullTest: (name, { content }, isNull) =>
    content.kind === 'text'
      ? `${name} IS ${isNull ? 'NOT ' : ''}DISTINCT FROM NULL`
      : `${name} IS ${isNull ? '' : 'NOT '}NULL`,
  instantYears: [1, 9999],
};
