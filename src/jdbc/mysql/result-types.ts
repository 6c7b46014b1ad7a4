/** The types of a result's columns, as the protocol describes them. */
import mysql from 'mysql2';
import { ByteType, IntegerType, LongType, ShortType } from '../../schema/types.js';
import type { Column, Content } from '../column.js';

const { Types } = mysql;
const UNSIGNED_FLAG = 32;
const BINARY_FLAG = 128;
const BINARY_CHARSET = 63;
/** From here on, a floating number's `decimals` mean that it has no fixed number of them. */
const ANY_DECIMALS = 31;
const ENUM_OR_SET_FLAGS = 256 | 2048;

export type FieldType = Pick<mysql.FieldPacket, 'columnType' | 'columnLength' | 'flags'>;

export function isUnsigned({ flags }: FieldType): boolean {
  return ((flags as number) & UNSIGNED_FLAG) !== 0;
}

const INTEGERS = {
  tinyint: [ByteType, ShortType],
  smallint: [ShortType, IntegerType],
  mediumint: [IntegerType, IntegerType],
  int: [IntegerType, LongType],
  bigint: [LongType, undefined],
} as const;

export type IntegerName = keyof typeof INTEGERS;

export function isIntegerName(name: string): name is IntegerName {
  return name in INTEGERS;
}

export function integerContent(name: IntegerName, unsigned: boolean): Content {
  const type = INTEGERS[name][unsigned ? 1 : 0];
  return type
    ? { kind: 'integer', type }
    : { kind: 'decimal', digits: { precision: 20, scale: 0 } };
}

function typeOf(field: mysql.FieldPacket, tinyInt1isBit: boolean): [string, Content] {
  const { columnType, columnLength: length = 0, decimals } = field;
  const unsigned = isUnsigned(field);
  const integer = (name: IntegerName): [string, Content] => [name, integerContent(name, unsigned)];
  switch (columnType) {
    case Types.TINY:
      return tinyInt1isBit && length === 1 && !unsigned
        ? ['tinyint(1)', { kind: 'boolean' }]
        : integer('tinyint');
    case Types.SHORT:
      return integer('smallint');
    case Types.INT24:
      return integer('mediumint');
    case Types.LONG:
      return integer('int');
    case Types.LONGLONG:
      return integer('bigint');
    case Types.DECIMAL:
    case Types.NEWDECIMAL: {
      // The length counts the sign and the point.
      const precision = Math.max(length - (unsigned ? 0 : 1) - (decimals > 0 ? 1 : 0), 1);
      return ['decimal', { kind: 'decimal', digits: { precision, scale: decimals } }];
    }
    case Types.FLOAT:
      return ['float', { kind: unsigned ? 'double' : 'float' }];
    case Types.DOUBLE:
      return ['double', { kind: 'double' }];
    case Types.BIT:
      if (length === 1) {
        return ['bit', { kind: 'boolean' }];
      }
      // MySQL sends some expressions as bits and others as decimal digits, and does not say which.
      return field.orgTable
        ? ['bit', { kind: 'binary', bits: length }]
        : ['computed BIT', { kind: 'unsupported' }];
    case Types.DATE:
    case Types.NEWDATE:
      return ['date', { kind: 'date' }];
    case Types.YEAR:
      return ['year', { kind: length === 2 ? 'unsupported' : 'year' }];
    case Types.DATETIME:
      return ['datetime', { kind: 'local_time', fractionDigits: decimals }];
    case Types.TIMESTAMP:
      return ['timestamp', { kind: 'instant', fractionDigits: decimals }];
    case Types.TIME:
      return ['time', { kind: 'text', hasFraction: decimals > 0 }];
    case Types.JSON:
      return ['json', { kind: 'text' }];
    case Types.NULL:
      return ['null', { kind: 'text' }];
    case Types.VARCHAR:
    case Types.VAR_STRING:
    case Types.STRING:
    case Types.ENUM:
    case Types.SET:
    case Types.TINY_BLOB:
    case Types.BLOB:
    case Types.MEDIUM_BLOB:
    case Types.LONG_BLOB:
      return field.characterSet === BINARY_CHARSET
        ? ['binary', { kind: 'binary' }]
        : [(field.flags as number) & ENUM_OR_SET_FLAGS ? 'enum or set' : 'text', { kind: 'text' }];
    default: {
      const name = Object.entries(Types).find(([, code]) => code === columnType)?.[0];
      return [name?.toLowerCase() ?? `number ${columnType}`, { kind: 'unsupported' }];
    }
  }
}

/** How MariaDB marks an expression, such as MAX, that is called BIT but sent as decimal digits. */
export function isComputedBit({ columnType, flags }: FieldType): boolean {
  return columnType === Types.BIT && ((flags as number) & BINARY_FLAG) !== 0;
}

export function resultColumn(field: mysql.FieldPacket, tinyInt1isBit: boolean): Column {
  const [typeName, content] = typeOf(field, tinyInt1isBit);
  const isFloating = typeName === 'float' || typeName === 'double';
  // A subquery that the server must store first names no table, and only such a one rounds.
  const roundsInSubquery = isFloating && field.decimals < ANY_DECIMALS && !field.orgTable;
  return { name: field.name, typeName, content, ...(roundsInSubquery && { roundsInSubquery }) };
}
