/** from_json: what fits the schema is kept, and the rest is NULL. */
import { UnsupportedError } from '../../../schema/errors.js';
import { copyValue, currentDouble, quoteJsonAsBytes } from '../../../schema/json/text.js';
import { JsonTokens, NON_NUMERIC_NUMBERS, unlessMalformed } from '../../../schema/json/tokens.js';
import type { JsonSyntax } from '../../../schema/json/tokens.js';
import { quoteValue } from '../../../schema/misfit.js';
import { wellFormed } from '../../../schema/number-format/internal-text.js';
import { Row } from '../../../schema/row.js';
import { IntegerType, LongType } from '../../../schema/types.js';
import type { ArrayType, DataType, MapType, StructType } from '../../../schema/types.js';
import { MICROS_PER_SECOND } from '../../../schema/values/calendar.js';
import { LocalDate, Timestamp } from '../../../schema/values/datetime.js';
import type { TimeZone } from '../../../schema/values/time-zone.js';
import type { Value } from '../../../schema/values/value.js';
import { MALFORMED_OPTIONS, malformedPolicy } from '../text-formats/malformed.js';
import { readDecimal, readIntegral } from '../text-formats/numbers.js';
import { FormatOptions } from '../text-formats/options.js';
import type { OptionMap } from '../text-formats/options.js';
import { TIME_OPTIONS, timeReader } from '../text-formats/times.js';
import { SYNTAX_OPTIONS, syntaxOf } from './syntax.js';

const OPTIONS = [...SYNTAX_OPTIONS, ...MALFORMED_OPTIONS, ...TIME_OPTIONS];
const BASE64_GROUPS = /[\0- ]*[A-Za-z\d+/]{2}(?:[A-Za-z\d+/][A-Za-z\d+/=]|==)/gy;
const FIRST_GREGORIAN_DAY = -141_427;

/** Reads the current value. It gives `undefined`, or throws MALFORMED, if that does not fit. */
type Converter = (tokens: JsonTokens) => Value | undefined;

function readBase64(tokens: JsonTokens): Uint8Array | undefined {
  const groups = tokens.text().match(BASE64_GROUPS) ?? [];
  const rest = tokens.text().slice(groups.join('').length).trimStart();
  if (/^[A-Za-z\d+/]$/.test(rest)) {
    tokens.overrunString();
  }
  return rest === ''
    ? new Uint8Array(Buffer.concat(groups.map((group) => Buffer.from(group, 'base64'))))
    : undefined;
}

/** Spark 1.5 wrote a date as a number of days, and Spark still reads that. */
function readDayCount(text: string): LocalDate | undefined {
  const days = readIntegral(text, IntegerType) as number | undefined;
  if (days !== undefined && days < FIRST_GREGORIAN_DAY) {
    throw new UnsupportedError(`The day count ${days}, which is before 1582, as a date in JSON`);
  }
  return days === undefined ? undefined : new LocalDate(days);
}

class JsonReader {
  /** Whether a part of the current record was given up. */
  isPartial = false;
  readonly syntax: JsonSyntax;

  constructor(
    private readonly options: FormatOptions<(typeof OPTIONS)[number]>,
    private readonly zone: TimeZone,
  ) {
    this.syntax = syntaxOf(options);
  }

  struct(type: StructType, skipped = -1): Converter {
    const converters = type.fields.map(({ dataType }) => this.nullable(dataType));
    const positions = new Map<string | undefined, number>(
      type.fields.flatMap(({ name }, index) => (index === skipped ? [] : [[name, index] as const])),
    );
    return (tokens) => {
      if (tokens.current !== '{') {
        return undefined;
      }
      const values = new Array<Value>(type.length).fill(null);
      while (tokens.nextBefore('}')) {
        const index = positions.get(tokens.name);
        const value = index === undefined ? undefined : this.attempt(converters[index], tokens);
        if (value === undefined) {
          tokens.skipChildren();
        } else {
          values[index as number] = value;
        }
      }
      return new Row(values, type);
    };
  }

  converter(type: DataType): Converter {
    switch (type.kind) {
      case 'struct':
        return this.struct(type);
      case 'array':
        return this.array(type);
      case 'map':
        return this.map(type);
      case 'void':
        return () => null;
      case 'boolean':
        return ({ current }) =>
          current === 'true' ? true : current === 'false' ? false : undefined;
      case 'byte':
        // Jackson takes 128 to 255 for unsigned bytes.
        return (tokens) => {
          const value = tokens.current === 'whole' ? Number(tokens.text()) : NaN;
          return value >= -128 && value <= 255 ? (value << 24) >> 24 : undefined;
        };
      case 'short':
      case 'integer':
      case 'long':
        return (tokens) =>
          tokens.current === 'whole' ? readIntegral(tokens.text(), type) : undefined;
      case 'float':
      case 'double':
        return (tokens) => {
          const value = this.readDouble(tokens);
          return value !== undefined && type.kind === 'float' ? Math.fround(value) : value;
        };
      case 'decimal':
        return (tokens) =>
          tokens.current === 'whole' || tokens.current === 'fraction' || tokens.current === 'string'
            ? readDecimal(tokens.text(), type)
            : undefined;
      case 'string':
        return (tokens) =>
          tokens.current === 'string'
            ? wellFormed(tokens.text())
            : copyValue(tokens, quoteJsonAsBytes);
      case 'binary':
        return (tokens) => (tokens.current === 'string' ? readBase64(tokens) : undefined);
      default:
        return this.time(type);
    }
  }

  private nullable(type: DataType): Converter {
    const convert = this.converter(type);
    return (tokens) => {
      const token = tokens.current === 'name' ? tokens.next() : tokens.current;
      return token === 'null' || token === undefined ? null : convert(tokens);
    };
  }

  private attempt(convert: Converter, tokens: JsonTokens): Value | undefined {
    const value = unlessMalformed(() => convert(tokens));
    this.isPartial ||= value === undefined;
    return value;
  }

  private array({ elementType }: ArrayType): Converter {
    const convert = this.nullable(elementType);
    return (tokens) => {
      if (tokens.current !== '[') {
        return undefined;
      }
      const values: Value[] = [];
      while (tokens.nextBefore(']')) {
        const value = convert(tokens);
        if (value === undefined) {
          return undefined;
        }
        values.push(value);
      }
      return values;
    };
  }

  private map({ valueType }: MapType): Converter {
    const convert = this.nullable(valueType);
    return (tokens) => {
      if (tokens.current !== '{') {
        return undefined;
      }
      const entries = new Map<Value, Value>();
      let fits = true;
      let repeated: string | undefined;
      while (tokens.nextBefore('}')) {
        const key = wellFormed(tokens.name ?? '');
        const value = this.attempt(convert, tokens);
        if (value === undefined) {
          fits = false;
          tokens.skipChildren();
        }
        repeated ??= entries.has(key) ? key : undefined;
        entries.set(key, value ?? null);
      }
      if (fits && repeated !== undefined) {
        throw new UnsupportedError(
          `A map that has the key ${quoteValue(repeated)} twice`,
          'Spark keeps both entries. Read the object as a struct, in which the last one counts.',
        );
      }
      return fits ? entries : undefined;
    };
  }

  private readDouble(tokens: JsonTokens): number | undefined {
    if (tokens.current === 'whole' || tokens.current === 'fraction') {
      return currentDouble(tokens);
    }
    return tokens.current === 'string' && this.syntax.allowNonNumericNumbers
      ? NON_NUMERIC_NUMBERS.get(tokens.text())
      : undefined;
  }

  private time(type: DataType): Converter {
    const read = timeReader(type, this.options, this.zone);
    const countsDays = type.kind === 'date' && this.options.text('dateFormat') === undefined;
    return (tokens) => {
      if (tokens.current === 'whole' && type.kind === 'timestamp') {
        const seconds = readIntegral(tokens.text(), LongType) as bigint | undefined;
        return seconds === undefined
          ? undefined
          : new Timestamp(BigInt.asIntN(64, seconds * MICROS_PER_SECOND));
      }
      const text = tokens.current === 'string' ? tokens.text() : '';
      return text === ''
        ? undefined
        : (read(text) ?? (countsDays ? readDayCount(text) : undefined));
    };
  }
}

function rootConverter(reader: JsonReader, type: DataType, corruptField: number): Converter {
  const convert =
    type.kind === 'struct' ? reader.struct(type, corruptField) : reader.converter(type);
  if (type.kind !== 'array' || type.elementType.kind !== 'struct') {
    return convert;
  }
  const convertOne = reader.struct(type.elementType);
  return (tokens) => (tokens.current === '{' ? [convertOne(tokens) as Value] : convert(tokens));
}

export function jsonTextReader(
  type: DataType,
  given: OptionMap,
  zone: TimeZone,
): (text: string) => Value {
  const options = new FormatOptions('from_json', given, OPTIONS);
  const { corruptField, tolerate } = malformedPolicy(type, options);
  const reader = new JsonReader(options, zone);
  const convert = rootConverter(reader, type, corruptField);
  return (text) => {
    const tokens = new JsonTokens(text, reader.syntax);
    reader.isPartial = false;
    const value = unlessMalformed(() => (tokens.next() === undefined ? null : convert(tokens)));
    if (value !== undefined && !reader.isPartial) {
      return value;
    }
    tolerate(text);
    if (type.kind !== 'struct') {
      return value ?? null;
    }
    const values = type.fields.map((_, index) =>
      index === corruptField ? text : ((value as Row | undefined)?.values[index] ?? null),
    );
    return new Row(values, type);
  };
}
