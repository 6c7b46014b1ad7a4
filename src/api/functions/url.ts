import type { Column, ColumnOrName } from '../column.js';
import { invoke, unary } from './invoke.js';

/** A part of a URL, such as `lit('HOST')`, or with `lit('QUERY')` and a key, one parameter. */
export const parse_url = (url: ColumnOrName, part: ColumnOrName, key?: ColumnOrName): Column =>
  invoke('parse_url', url, part, key);
/** Like `parse_url`, but NULL for an invalid URL. */
export const try_parse_url = (url: ColumnOrName, part: ColumnOrName, key?: ColumnOrName): Column =>
  invoke('try_parse_url', url, part, key);
/** The text in the encoding of HTML forms, in which a space is `+`. */
export const url_encode = unary('url_encode');
/** The text that `url_encode` was given. */
export const url_decode = unary('url_decode');
/** Like `url_decode`, but NULL for a broken escape. */
export const try_url_decode = unary('try_url_decode');
