import { unary, variadic } from './invoke.js';

/** A row for each element of an array, as `col`, or each entry of a map, as `key` and `value`. */
export const explode = unary('explode');
/** Like `explode`, but an empty or NULL collection gives one row of NULL. */
export const explode_outer = unary('explode_outer');
/** Like `explode`, with the position from 0 as a first column, `pos`. */
export const posexplode = unary('posexplode');
/** Like `posexplode`, but an empty or NULL collection gives one row of NULL. */
export const posexplode_outer = unary('posexplode_outer');
/** A row for each struct in an array, with a column for each field. */
export const inline = unary('inline');
/** Like `inline`, but an empty or NULL array gives one row of NULL. */
export const inline_outer = unary('inline_outer');
/** Lays the values after the first out in as many rows as the first, a constant, says. */
export const stack = variadic('stack');
