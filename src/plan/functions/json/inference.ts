/** schema_of_json. Unlike the inference of the file readers, it is Spark's to the letter. */
import { DataError } from '../../../schema/errors.js';
import { JsonTokens, unlessMalformed } from '../../../schema/json/tokens.js';
import { quoteValue } from '../../../schema/misfit.js';
import * as types from '../../../schema/types.js';
import { ArrayType, DecimalType, StructField, StructType } from '../../../schema/types.js';
import type { DataType } from '../../../schema/types.js';
import { UTC } from '../../../schema/values/time-zone.js';
import { digitCounts, readIntegral } from '../text-formats/numbers.js';
import { FormatOptions } from '../text-formats/options.js';
import type { OptionMap } from '../text-formats/options.js';
import { TIME_OPTIONS, timeReader } from '../text-formats/times.js';
import { SYNTAX_OPTIONS, syntaxOf } from './syntax.js';

const OPTIONS = [
  'primitivesAsString',
  'prefersDecimal',
  'inferTimestamp',
  'dropFieldIfAllNull',
  ...SYNTAX_OPTIONS,
  ...TIME_OPTIONS,
] as const;
const LONG_AS_DECIMAL = new DecimalType(20, 0);

type Options = FormatOptions<(typeof OPTIONS)[number]>;

function sortedStruct(fields: StructField[]): StructType {
  return new StructType(
    fields.sort((left, right) => Number(left.name > right.name) - Number(left.name < right.name)),
  );
}

function decimalOrDouble(precision: number, scale: number): DataType {
  return precision <= types.MAX_PRECISION ? new DecimalType(precision, scale) : types.DoubleType;
}

function mergeStructs(left: StructType, right: StructType): StructType {
  const unmatched = [...right.fields];
  const merged = left.fields.map((field) => {
    const index = unmatched.findIndex(({ name }) => name === field.name);
    return index < 0
      ? field
      : new StructField(field.name, merge(field.dataType, unmatched.splice(index, 1)[0].dataType));
  });
  return sortedStruct([...merged, ...unmatched]);
}

function merge(left: DataType, right: DataType): DataType {
  if (left.kind === 'void' || right.kind === 'void' || left === right) {
    return left.kind === 'void' ? right : left;
  }
  if (left.kind === 'struct' && right.kind === 'struct') {
    return mergeStructs(left, right);
  }
  if (left.kind === 'array' && right.kind === 'array') {
    return new ArrayType(merge(left.elementType, right.elementType));
  }
  const [one, other] = [left, right].map((type) => (type.kind === 'long' ? LONG_AS_DECIMAL : type));
  if (one.kind === 'decimal' && other.kind === 'decimal') {
    const scale = Math.max(one.scale, other.scale);
    const whole = Math.max(one.precision - one.scale, other.precision - other.scale);
    return decimalOrDouble(whole + scale, scale);
  }
  const areNumbers = [one, other].every(({ kind }) => kind === 'decimal' || kind === 'double');
  return areNumbers ? types.DoubleType : types.StringType;
}

function typeOfString(text: string, options: Options): DataType {
  const digits = options.flag('prefersDecimal') && digitCounts(text.replaceAll(',', ''));
  if (digits && digits.scale >= 0 && digits.scale <= digits.precision) {
    if (digits.precision <= types.MAX_PRECISION) {
      return new DecimalType(digits.precision, digits.scale);
    }
  }
  if (options.flag('inferTimestamp') && timeReader(types.TimestampType, options, UTC)(text)) {
    return types.TimestampType;
  }
  return text === '' ? types.NullType : types.StringType;
}

function typeOfNumber(tokens: JsonTokens, options: Options): DataType {
  const isWhole = tokens.current === 'whole';
  if (isWhole && readIntegral(tokens.text(), types.LongType) !== undefined) {
    return types.LongType;
  }
  const digits = (isWhole || options.flag('prefersDecimal')) && digitCounts(tokens.text());
  return digits
    ? decimalOrDouble(Math.max(digits.precision, digits.scale), digits.scale)
    : types.DoubleType;
}

function infer(tokens: JsonTokens, options: Options): DataType {
  switch (tokens.current) {
    case '{': {
      const fields: StructField[] = [];
      while (tokens.nextBefore('}')) {
        const name = tokens.name as string;
        tokens.next();
        fields.push(new StructField(name, infer(tokens, options)));
      }
      return sortedStruct(fields);
    }
    case '[': {
      let element: DataType = types.NullType;
      while (tokens.nextBefore(']')) {
        element = merge(element, infer(tokens, options));
      }
      return new ArrayType(element);
    }
    case 'string':
      return typeOfString(tokens.text(), options);
    case 'whole':
    case 'fraction':
      return options.flag('primitivesAsString') ? types.StringType : typeOfNumber(tokens, options);
    case 'true':
    case 'false':
      return options.flag('primitivesAsString') ? types.StringType : types.BooleanType;
    default:
      return types.NullType;
  }
}

/** The type without its empty structs and nameless fields, if anything is left. */
function pruned(type: DataType, dropsNulls: boolean): DataType | undefined {
  if (type.kind === 'array') {
    const element = pruned(type.elementType, dropsNulls);
    return element && new ArrayType(element);
  }
  if (type.kind === 'struct') {
    const fields = type.fields.flatMap(({ name, dataType }) => {
      const kept = name === '' ? undefined : pruned(dataType, dropsNulls);
      return kept ? [new StructField(name, kept)] : [];
    });
    return fields.length > 0 ? new StructType(fields) : undefined;
  }
  return type.kind !== 'void' ? type : dropsNulls ? undefined : types.StringType;
}

export function inferJsonType(sample: string, given: OptionMap): DataType {
  const options = new FormatOptions('schema_of_json', given, OPTIONS);
  const tokens = new JsonTokens(sample, syntaxOf(options));
  const type = unlessMalformed(() => {
    tokens.next();
    return infer(tokens, options);
  });
  if (!type) {
    throw new DataError(
      'MALFORMED_RECORD_IN_PARSING',
      `schema_of_json needs valid JSON, but got ${quoteValue(sample)}`,
    );
  }
  const empty = new StructType([]);
  const holdsRecords = type.kind === 'array' && type.elementType.kind === 'struct';
  return (
    pruned(type, options.flag('dropFieldIfAllNull')) ??
    (type.kind === 'struct' ? empty : holdsRecords ? new ArrayType(empty) : types.StringType)
  );
}
