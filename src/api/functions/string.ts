import type { Column, ColumnOrName } from '../column.js';
import { invoke, text, unary, variadic } from './invoke.js';

/** The text in upper case. */
export const upper = unary('upper');
/** The text in lower case. */
export const lower = unary('lower');
/** The text without the spaces at its ends. */
export const trim = unary('trim');
/** The text without the spaces at its start. */
export const ltrim = unary('ltrim');
/** The text without the spaces at its end. */
export const rtrim = unary('rtrim');
/** The number of characters. */
export const length = unary('length');
/** The texts one after another, or NULL if one is NULL. */
export const concat = variadic('concat');
/** The parts of a text between the matches of a regular expression. */
export const split = (
  column: ColumnOrName,
  pattern: Column | string,
  limit?: Column | number,
): Column => invoke('split', column, text(pattern), limit);
