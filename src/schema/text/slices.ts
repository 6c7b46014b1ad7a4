/** Cutting and searching as Spark does, by code points that count from 1. */
import { DataError } from '../errors.js';

/** A negative position counts from the end, and 0 is as good as 1. */
export function substring(text: string, position: number, length: number): string {
  const characters = [...text];
  const start = position < 0 ? characters.length + position : Math.max(position - 1, 0);
  return characters.slice(Math.max(start, 0), Math.max(start + length, 0)).join('');
}

export function overlay(text: string, insert: string, position: number, length: number): string {
  const resumeAt = position + (length < 0 ? [...insert].length : length);
  return substring(text, 1, position - 1) + insert + substring(text, resumeAt, Infinity);
}

/** The offset of the nth occurrence from `start`, backwards if n is negative. They may overlap. */
function nthOffset(text: string, part: string, start: number, nth: number): number {
  const step = Math.sign(nth);
  let offset = start - step;
  for (let left = Math.abs(nth); left > 0; left--) {
    const from = offset + step;
    offset = step > 0 ? text.indexOf(part, from) : from < 0 ? -1 : text.lastIndexOf(part, from);
    if (offset < 0) {
      break;
    }
  }
  return offset;
}

export function substringIndex(text: string, delimiter: string, count: number): string {
  if (delimiter === '' || count === 0) {
    return '';
  }
  const offset = nthOffset(text, delimiter, count > 0 ? 0 : text.length, count);
  if (offset < 0) {
    return text;
  }
  return count > 0 ? text.slice(0, offset) : text.slice(offset + delimiter.length);
}

/** The position of the character at a UTF-16 offset. */
export function positionAt(text: string, offset: number): number {
  return [...text.slice(0, offset)].length + 1;
}

/** Searches backwards from a negative start. Gives 0 if there is no such occurrence. */
export function instr(text: string, part: string, start: number, occurrence: number): number {
  if (occurrence < 1) {
    throw new DataError(
      'INVALID_PARAMETER_VALUE',
      `The occurrence of instr counts from 1, but is ${occurrence}`,
    );
  }
  if (part === '') {
    return 1;
  }
  const characters = [...text];
  if (start === 0 || Math.abs(start) > characters.length) {
    return 0;
  }
  const from = characters.slice(0, start > 0 ? start - 1 : start).join('').length;
  const offset = nthOffset(text, part, from, Math.sign(start) * occurrence);
  return offset < 0 ? 0 : positionAt(text, offset);
}
