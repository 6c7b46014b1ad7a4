import type { Column, ColumnOrName } from '../column.js';
import { invoke, unary } from './invoke.js';

/** The number with every bit flipped. */
export const bitwise_not = unary('~');
/** How many of the 64 bits of the number are set. */
export const bit_count = unary('bit_count');
/** The bit at a position, counted from 0 at the lowest. */
export const bit_get = (column: ColumnOrName, position: ColumnOrName | number): Column =>
  invoke('bit_get', column, position);
/** Another name for `bit_get`. */
export const getbit = (column: ColumnOrName, position: ColumnOrName | number): Column =>
  invoke('getbit', column, position);
/** Moves the bits to the left. */
export const shiftleft = (column: ColumnOrName, bits: number): Column =>
  invoke('shiftleft', column, bits);
/** Moves the bits to the right, and keeps the sign. */
export const shiftright = (column: ColumnOrName, bits: number): Column =>
  invoke('shiftright', column, bits);
/** Moves the bits to the right, and fills up with zeros. */
export const shiftrightunsigned = (column: ColumnOrName, bits: number): Column =>
  invoke('shiftrightunsigned', column, bits);
