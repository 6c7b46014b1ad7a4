/** The text that COPY and LOAD DATA take: a line for each row, tabs between fields, backslash escapes. */
import type { IntegralType } from '../schema/type-traits.js';
import type { Value } from '../schema/values/value.js';

/** The texts that a column keeps. Each limit that is set must hold. */
export interface TextLimit {
  /** In code points. */
  readonly length?: number;
  /** Matches the whole text, and means the same to RE2 and to JavaScript. */
  readonly pattern?: string;
  readonly members?: readonly string[];
}

/** The usual values of a column, which an engine may print by itself. */
export type FieldForm =
  | { readonly kind: 'boolean' | 'float' | 'double' | 'date' }
  | { readonly kind: 'integer'; readonly type: IntegralType }
  | { readonly kind: 'decimal'; readonly wholeDigits: number; readonly scale: number }
  | ({ readonly kind: 'text' } & TextLimit)
  /** Hexadecimal digits after the prefix. */
  | { readonly kind: 'binary'; readonly prefix: string; readonly length: number | undefined }
  /** An instant is printed in UTC, and a local time in the session's zone. */
  | { readonly kind: 'instant' | 'local_time'; readonly fractionDigits: number };

export interface LoadField {
  readonly form: FieldForm | undefined;
  readonly takesNull: boolean;
  /** Decides on any other value. Gives `undefined` if the column would not keep it. */
  readonly print: (value: Value) => string | undefined;
}

export interface LoadLayout {
  /** One for each column of the query. */
  readonly fields: readonly LoadField[];
  /** Whether every batch comes with its rows, and not only one in which a row does not fit. */
  readonly keepsRows: boolean;
}
