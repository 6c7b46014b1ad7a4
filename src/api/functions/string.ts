import type { Column, ColumnOrName } from '../column.js';
import { invoke, text, unary, variadic } from './invoke.js';

function binary(name: string): (column: ColumnOrName, other: ColumnOrName) => Column {
  return (column, other) => invoke(name, column, other);
}

function withOption(name: string): (column: ColumnOrName, option?: ColumnOrName) => Column {
  return (column, option) => invoke(name, column, option);
}

function trimming(name: string): (column: ColumnOrName, characters?: Column | string) => Column {
  return (column, characters) =>
    characters === undefined ? invoke(name, column) : invoke(name, text(characters), column);
}

function padding(
  name: string,
): (column: ColumnOrName, length: Column | number, pad: Column | string | Uint8Array) => Column {
  return (column, length, pad) =>
    invoke(name, column, length, typeof pad === 'string' ? text(pad) : pad);
}

/** The text in upper case. */
export const upper = unary('upper');
/** Another name for `upper`. */
export const ucase = unary('ucase');
/** The text in lower case. */
export const lower = unary('lower');
/** Another name for `lower`. */
export const lcase = unary('lcase');
/** The text in lower case, with a capital at its start and after each space. */
export const initcap = unary('initcap');
/** The text without the spaces, or the given characters, at its ends. */
export const trim = trimming('trim');
/** The text without the spaces, or the given characters, at its start. */
export const ltrim = trimming('ltrim');
/** The text without the spaces, or the given characters, at its end. */
export const rtrim = trimming('rtrim');
/** Like `trim`, with the characters in a column. */
export const btrim = withOption('btrim');
/** The text filled up on the left to a length, or cut to it. */
export const lpad = padding('lpad');
/** The text filled up on the right to a length, or cut to it. */
export const rpad = padding('rpad');
/** The part from a position, which counts from 1, or from the end if it is negative. */
export const substring = (
  column: ColumnOrName,
  position: ColumnOrName | number,
  length: ColumnOrName | number,
): Column => invoke('substring', column, position, length);
/** Like `substring`. Without a length, it runs to the end. */
export const substr = (
  column: ColumnOrName,
  position: ColumnOrName | number,
  length?: ColumnOrName | number,
): Column => invoke('substr', column, position, length);
/** The first characters. */
export const left = (column: ColumnOrName, length: ColumnOrName | number): Column =>
  invoke('left', column, length);
/** The last characters. */
export const right = (column: ColumnOrName, length: ColumnOrName | number): Column =>
  invoke('right', column, length);
/** The part before the nth delimiter, or with a negative count, after the nth from the end. */
export const substring_index = (column: ColumnOrName, delimiter: string, count: number): Column =>
  invoke('substring_index', column, text(delimiter), count);
/** The nth part between delimiters, counting from 1, or from the end if n is negative. */
export const split_part = (
  column: ColumnOrName,
  delimiter: ColumnOrName,
  part: ColumnOrName | number,
): Column => invoke('split_part', column, delimiter, part);
/** The text with another written over it from a position, in place of `length` characters. */
export const overlay = (
  column: ColumnOrName,
  replacement: ColumnOrName,
  position: ColumnOrName | number,
  length?: ColumnOrName | number,
): Column => invoke('overlay', column, replacement, position, length);
/** The text with each occurrence of `search` replaced, or removed. */
export const replace = (
  column: ColumnOrName,
  search: ColumnOrName,
  replacement?: ColumnOrName,
): Column => invoke('replace', column, search, replacement);
/** The text with each character of `from` turned into the one at its place in `to`, or removed. */
export const translate = (column: ColumnOrName, from: string, to: string): Column =>
  invoke('translate', column, text(from), text(to));
/** The text in single quotes, with a backslash before each one in it. */
export const quote = unary('quote');
/** Hides capitals, small letters and digits behind X, x and n, or behind the given constants. */
export const mask = (
  column: ColumnOrName,
  upper?: Column,
  lower?: Column,
  digit?: Column,
  other?: Column,
): Column =>
  invoke('mask', column, upper ?? text('X'), lower ?? text('x'), digit ?? text('n'), other);

/** The texts, bytes or arrays one after another, or NULL if one is NULL. */
export const concat = variadic('concat');
/** The texts and the elements of arrays with a separator between them. NULLs are skipped. */
export const concat_ws = (
  separator: string,
  ...columns: (ColumnOrName | readonly ColumnOrName[])[]
): Column => invoke('concat_ws', text(separator), ...columns.flat());
/** Of the columns after the first, the one that the first numbers, counting from 1. */
export const elt = variadic('elt');
/** The text so many times over. */
export const repeat = (column: ColumnOrName, count: ColumnOrName | number): Column =>
  invoke('repeat', column, count);
/** Random letters and digits. */
export const randstr = (length: Column | number, seed?: Column | number | bigint): Column =>
  invoke('randstr', length, seed);

/** The number of characters, or of bytes in a binary value. */
export const length = unary('length');
/** Another name for `length`. */
export const len = unary('len');
/** Another name for `length`. */
export const char_length = unary('char_length');
/** Another name for `length`. */
export const character_length = unary('character_length');
/** The number of bytes, in UTF-8 for a text. */
export const octet_length = unary('octet_length');
/** The number of bits, in UTF-8 for a text. */
export const bit_length = unary('bit_length');
/** Whether the second text is in the first. */
export const contains = binary('contains');
/** Whether the first text starts with the second. */
export const startswith = binary('startswith');
/** Whether the first text ends with the second. */
export const endswith = binary('endswith');
/** The position of a part from 1, or 0 if it is absent. A negative start searches backwards. */
export const instr = (
  column: ColumnOrName,
  part: Column | string,
  start?: Column | number,
  occurrence?: Column | number,
): Column =>
  invoke(
    'instr',
    column,
    text(part),
    start ?? (occurrence === undefined ? undefined : 1),
    occurrence,
  );
/** The position of a constant part from 1, or 0 if it is absent. */
export const locate = (part: string, column: ColumnOrName, start?: number): Column =>
  invoke('locate', text(part), column, start);
/** Like `locate`, with the part in a column. */
export const position = (
  part: ColumnOrName,
  column: ColumnOrName,
  start?: ColumnOrName | number,
): Column => invoke('position', part, column, start);
/** The place of the first text in the second, a list with commas, from 1. It is 0 if absent. */
export const find_in_set = binary('find_in_set');
/** The fewest edits that turn one text into the other, or -1 if that is over the threshold. */
export const levenshtein = (
  column: ColumnOrName,
  other: ColumnOrName,
  threshold?: number,
): Column => invoke('levenshtein', column, other, threshold);
/** How alike two texts are, from 0 to 1. */
export const jaro_winkler_similarity = binary('jaro_winkler_similarity');
/** The Soundex code of an English name. */
export const soundex = unary('soundex');

/** The code point of the first character, or 0 for an empty text. */
export const ascii = unary('ascii');
/** The character with this code, modulo 256. */
export const chr = unary('chr');
/** Another name for `chr`. */
export const char = unary('char');
/** The bytes in base 64, in lines of 76 characters. */
export const base64 = unary('base64');
/** The bytes that a text in base 64 stands for. */
export const unbase64 = unary('unbase64');
/** The bytes in base 32. */
export const to_base32 = unary('to_base32');
/** The bytes that a text in base 32 stands for. */
export const from_base32 = unary('from_base32');
/** The bytes of a text in US-ASCII, ISO-8859-1, UTF-8, UTF-16, UTF-16BE, UTF-16LE or UTF-32. */
export const encode = (column: ColumnOrName, charset: string): Column =>
  invoke('encode', column, text(charset));
/** The text that bytes stand for, in one of the character sets of `encode`. */
export const decode = (column: ColumnOrName, charset: string): Column =>
  invoke('decode', column, text(charset));
/** The bytes of a text in the format `lit('hex')`, the default, `lit('base64')` or `lit('utf-8')`. */
export const to_binary = withOption('to_binary');
/** Like `to_binary`, but NULL for a malformed text. */
export const try_to_binary = withOption('try_to_binary');
/** Whether the bytes are valid UTF-8. */
export const is_valid_utf8 = unary('is_valid_utf8');
/** The bytes as a text, with U+FFFD for what is not valid UTF-8. */
export const make_valid_utf8 = unary('make_valid_utf8');
/** The bytes as a text. It is an error if they are not valid UTF-8. */
export const validate_utf8 = unary('validate_utf8');
/** The bytes as a text, or NULL if they are not valid UTF-8. */
export const try_validate_utf8 = unary('try_validate_utf8');
/** A text of this many spaces. */
export const space = (count: ColumnOrName | number): Column => invoke('space', count);
/** Whether a text of digits passes the Luhn check, as card numbers do. */
export const luhn_check = unary('luhn_check');
