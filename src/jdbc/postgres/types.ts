import { IntegerType, LongType, ShortType } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import type { Content } from '../column.js';
import { hasAtMost, isTimeWithin, usualTime } from '../write/text-limits.js';

/** A type that is neither a domain nor an array. */
export interface BaseType {
  readonly name: string;
  readonly isEnum: boolean;
  /** The length, precision and scale, packed as the catalog has them. -1 if there are none. */
  readonly modifier: number;
}

type TextContent = Extract<Content, { kind: 'text' }>;

/** The catalog adds this to the modifiers of types whose size varies. */
const HEADER_SIZE = 4;

const CREATED_TYPES: Partial<Record<DataType['kind'], string>> = {
  void: 'text',
  boolean: 'boolean',
  byte: 'smallint',
  short: 'smallint',
  integer: 'integer',
  long: 'bigint',
  float: 'real',
  double: 'double precision',
  string: 'text',
  binary: 'bytea',
  date: 'date',
  timestamp: 'timestamp with time zone',
  timestamp_ntz: 'timestamp',
};

/** Types that refuse the text that they cannot keep. Others, such as money and name, round or cut it. */
const FAITHFUL_TYPES = new Set(
  'text citext json jsonb xml uuid inet cidr macaddr macaddr8 bit varbit'.split(' '),
);

export function columnTypeFor(type: DataType): string | undefined {
  if (type.kind === 'array') {
    const element = type.elementType.kind === 'array' ? undefined : columnTypeFor(type.elementType);
    return element && `${element}[]`;
  }
  return type.kind === 'decimal' ? type.simpleString() : CREATED_TYPES[type.kind];
}

function fractionDigitsOf(modifier: number): number {
  return modifier < 0 ? 6 : modifier;
}

function decimalContent(modifier: number): Content {
  if (modifier < 0) {
    return { kind: 'decimal' };
  }
  const packed = modifier - HEADER_SIZE;
  // The scale is a signed number of 11 bits.
  return { kind: 'decimal', digits: { precision: packed >> 16, scale: (packed << 21) >> 21 } };
}

/** What Spark has no type for is read as the server's own text. */
export function readContent({ name, isEnum, modifier }: BaseType): Content {
  switch (isEnum ? 'text' : name) {
    case 'bool':
      return { kind: 'boolean' };
    case 'bit':
      return { kind: modifier === 1 ? 'boolean' : 'text' };
    case 'int2':
      return { kind: 'integer', type: ShortType };
    case 'int4':
      return { kind: 'integer', type: IntegerType };
    case 'int8':
      return { kind: 'integer', type: LongType };
    case 'oid':
      return { kind: 'decimal', digits: { precision: 20, scale: 0 } };
    case 'numeric':
      return decimalContent(modifier);
    case 'float4':
      return { kind: 'float' };
    case 'float8':
      return { kind: 'double' };
    case 'bytea':
      return { kind: 'binary' };
    case 'date':
      return { kind: 'date' };
    case 'timestamp':
      return { kind: 'local_time', fractionDigits: fractionDigitsOf(modifier) };
    case 'timestamptz':
      return { kind: 'instant', fractionDigits: fractionDigitsOf(modifier) };
    default:
      return { kind: 'text' };
  }
}

function textLimit({ name, isEnum, modifier }: BaseType): ((text: string) => boolean) | undefined {
  if (isEnum || FAITHFUL_TYPES.has(name)) {
    return () => true;
  }
  const isTime = isTimeWithin(fractionDigitsOf(modifier));
  switch (name) {
    case 'varchar':
    case 'bpchar':
      return hasAtMost(modifier < 0 ? Infinity : modifier - HEADER_SIZE);
    case 'time':
      return isTime;
    case 'timetz':
      return (text) => isTime(text.replace(/[+-][\d:]+$/, ''));
    case 'interval':
      return modifier < 0 ? (text) => !/\.\d{6}0*[1-9]/.test(text) : undefined;
    default:
      return undefined;
  }
}

function usualText({
  name,
  isEnum,
  modifier,
}: BaseType): Pick<TextContent, 'limit' | 'paddedLength'> {
  const length = modifier - HEADER_SIZE;
  const isCharacter = name === 'varchar' || name === 'bpchar';
  if (isEnum || FAITHFUL_TYPES.has(name) || (isCharacter && modifier < 0)) {
    return { limit: {} };
  }
  if (isCharacter) {
    return { limit: { length }, ...(name === 'bpchar' && { paddedLength: length }) };
  }
  if (name === 'interval') {
    return { limit: { pattern: String.raw`[^.]*(\.\d{1,6}([^.\d][^.]*)?)?` } };
  }
  const { pattern } = usualTime(fractionDigitsOf(modifier));
  return { limit: { pattern: name === 'timetz' ? String.raw`${pattern}([+-][\d:]+)?` : pattern } };
}

export function writeContent(type: BaseType): Content {
  const content = readContent(type);
  if (content.kind !== 'text') {
    return content;
  }
  const keeps = textLimit(type);
  return keeps
    ? { kind: 'text', keeps: (text) => !text.includes('\0') && keeps(text), ...usualText(type) }
    : { kind: 'unsupported' };
}
