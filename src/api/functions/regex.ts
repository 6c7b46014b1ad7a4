import type { Column, ColumnOrName } from '../column.js';
import { invoke, text } from './invoke.js';

function withPattern(name: string): (column: ColumnOrName, pattern: ColumnOrName) => Column {
  return (column, pattern) => invoke(name, column, pattern);
}

/** SQL's LIKE, with the pattern in a column. The escape is a backslash unless one is given. */
export const like = (column: ColumnOrName, pattern: ColumnOrName, escape?: Column): Column =>
  invoke('like', column, pattern, escape);
/** Like `like`, but ignoring case. */
export const ilike = (column: ColumnOrName, pattern: ColumnOrName, escape?: Column): Column =>
  invoke('ilike', column, pattern, escape);
/** Whether a Java regular expression, given as a column, matches anywhere in the text. */
export const rlike = withPattern('rlike');
/** Another name for `rlike`. */
export const regexp = withPattern('regexp');
/** Another name for `rlike`. */
export const regexp_like = withPattern('regexp_like');
/** The number of matches of a pattern, given as a column. */
export const regexp_count = withPattern('regexp_count');
/** The first match of a pattern, given as a column, or NULL. */
export const regexp_substr = withPattern('regexp_substr');
/** The position of the first match from 1, or 0. As in Spark, the group has no effect. */
export const regexp_instr = (
  column: ColumnOrName,
  pattern: ColumnOrName,
  group?: Column | number,
): Column => invoke('regexp_instr', column, pattern, group);
/** A group of the first match, or an empty text. Group 0 is the whole match. */
export const regexp_extract = (column: ColumnOrName, pattern: string, group: number): Column =>
  invoke('regexp_extract', column, text(pattern), group);
/** A group of each match of a pattern, given as a column. The group is 1 unless one is given. */
export const regexp_extract_all = (
  column: ColumnOrName,
  pattern: ColumnOrName,
  group?: Column | number,
): Column => invoke('regexp_extract_all', column, pattern, group);
/** The text with each match replaced. In the replacement, `$1` stands for a group. */
export const regexp_replace = (
  column: ColumnOrName,
  pattern: Column | string,
  replacement: Column | string,
  position?: Column | number,
): Column => invoke('regexp_replace', column, text(pattern), text(replacement), position);
/** The parts of a text between the matches of a pattern, and at most `limit` if that is positive. */
export const split = (
  column: ColumnOrName,
  pattern: Column | string,
  limit?: Column | number,
): Column => invoke('split', column, text(pattern), limit);
