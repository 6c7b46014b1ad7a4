/** A database column, in terms that no dialect owns. */
import type { TextLimit } from '../engines/load-layout.js';
import * as types from '../schema/types.js';
import type { DataType } from '../schema/types.js';
import type { IntegralType } from '../schema/type-traits.js';

/**
 * A value on its way to or from a server. Booleans are 1 and 0, dates and times are ISO text (an
 * instant in UTC), and text that is read may still be bytes.
 */
export type Cell = string | number | Uint8Array | null | Cell[];

/** What a column holds, with the limits that its server would enforce by changing a value. */
export type Content =
  | { readonly kind: 'boolean' | 'date' | 'year' }
  | { readonly kind: 'integer'; readonly type: IntegralType }
  | { readonly kind: 'decimal'; readonly digits?: DecimalDigits }
  | { readonly kind: 'float' | 'double'; readonly scale?: number; readonly finite?: boolean }
  | {
      readonly kind: 'text';
      readonly keeps?: (text: string) => boolean;
      /** Text within it, and without a NUL character, is sure to be kept. */
      readonly limit?: TextLimit;
      /** What to do about a text that it does not keep, if rounding or a wider column is not it. */
      readonly hint?: string;
      /** The length to which the column fills text with spaces, or 0 if it strips them. */
      readonly paddedLength?: number;
      /** Set if a text is any of the limit's members, with commas between them. */
      readonly takesSeveral?: boolean;
      /** Set for a time whose fraction the server fills up with zeros. */
      readonly hasFraction?: boolean;
    }
  | { readonly kind: 'binary'; readonly length?: number; readonly bits?: number }
  | { readonly kind: 'instant' | 'local_time'; readonly fractionDigits: number }
  | { readonly kind: 'array'; readonly element: Content }
  | { readonly kind: 'unsupported' };

export interface DecimalDigits {
  readonly precision: number;
  /** PostgreSQL allows one below 0 or above the precision. */
  readonly scale: number;
}

export interface Column {
  readonly name: string;
  /** The type as the server spells it. */
  readonly typeName: string;
  /** For a server that needs text to be cast: the type without its domain and its limits. */
  readonly baseType?: string;
  readonly content: Content;
  /** Set where the server cannot be trusted to refuse NULL. */
  readonly refusesNull?: boolean;
  /** Set if its text is known to be stored in an encoding that has every character. */
  readonly holdsUnicode?: boolean;
  /** NOT NULL, with nothing to fill it in a row that leaves it out. */
  readonly isRequired?: boolean;
  /** The server computes it, and takes no value for it. */
  readonly generation?: 'expression' | 'identity' | undefined;
  /** The server sets it to the current time whenever the row changes. */
  readonly isStamped?: boolean;
  /** A computed float or double, which a subquery would round to the digits that it shows. */
  readonly roundsInSubquery?: boolean;
}

/** Spark's scale for a decimal that declares none. */
const DEFAULT_SCALE = 18;

/** A column wider than 38 digits gets the nearest type. A value outside it is an error. */
function decimalTypeOf(digits: DecimalDigits | undefined): DataType {
  if (!digits) {
    return new types.DecimalType(types.MAX_PRECISION, DEFAULT_SCALE);
  }
  const whole = Math.max(digits.precision - digits.scale, 0);
  const room = Math.max(types.MAX_PRECISION - whole, DEFAULT_SCALE);
  const scale = Math.min(Math.max(digits.scale, 0), room);
  return new types.DecimalType(Math.min(whole + scale, types.MAX_PRECISION), scale);
}

/** @param localTime The type to give times without a zone. */
export function sparkTypeOf(
  content: Content,
  localTime: DataType = types.TimestampNTZType,
): DataType | undefined {
  switch (content.kind) {
    case 'boolean':
      return types.BooleanType;
    case 'integer':
      return content.type;
    case 'decimal':
      return decimalTypeOf(content.digits);
    case 'float':
      return types.FloatType;
    case 'double':
      return types.DoubleType;
    case 'text':
      return types.StringType;
    case 'binary':
      return types.BinaryType;
    case 'date':
    case 'year':
      return types.DateType;
    case 'instant':
      return types.TimestampType;
    case 'local_time':
      return localTime;
    case 'array': {
      const element = sparkTypeOf(content.element, localTime);
      return element && new types.ArrayType(element);
    }
    case 'unsupported':
      return undefined;
  }
}
