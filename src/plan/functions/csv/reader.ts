/** from_csv, and schema_of_csv, which picks the first type that can read each field. */
import { splitRecord } from '../../../schema/csv/record.js';
import { AnalysisError, invalidArgument, UnsupportedError } from '../../../schema/errors.js';
import { Row } from '../../../schema/row.js';
import * as types from '../../../schema/types.js';
import { StructField, StructType } from '../../../schema/types.js';
import type { DataType } from '../../../schema/types.js';
import { parseLocalDate } from '../../../schema/values/datetime.js';
import { UTC } from '../../../schema/values/time-zone.js';
import type { TimeZone } from '../../../schema/values/time-zone.js';
import type { Value } from '../../../schema/values/value.js';
import { MALFORMED_OPTIONS, malformedPolicy } from '../text-formats/malformed.js';
import { digitCounts, readDecimal, readDouble, readIntegral } from '../text-formats/numbers.js';
import { FormatOptions } from '../text-formats/options.js';
import type { OptionMap } from '../text-formats/options.js';
import { TIME_OPTIONS, timeReader } from '../text-formats/times.js';
import { DIALECT_OPTIONS, dialectOf } from './dialect.js';

const OPTIONS = [
  'nanValue',
  'positiveInf',
  'negativeInf',
  ...DIALECT_OPTIONS,
  ...MALFORMED_OPTIONS,
  ...TIME_OPTIONS,
] as const;

type Options = FormatOptions<(typeof OPTIONS)[number]>;
type FieldReader = (text: string) => Value | undefined;

function floatingReader(options: Options, round: (value: number) => number): FieldReader {
  const words = new Map([
    [options.text('positiveInf') ?? 'Inf', Infinity],
    [options.text('negativeInf') ?? '-Inf', -Infinity],
    [options.text('nanValue') ?? 'NaN', NaN],
  ]);
  return (text) => {
    const value = words.get(text) ?? readDouble(text);
    return value === undefined ? undefined : round(value);
  };
}

function fieldReader(type: DataType, options: Options, zone: TimeZone): FieldReader {
  switch (type.kind) {
    case 'string':
      return (text) => text;
    case 'binary':
      return (text) => new TextEncoder().encode(text);
    case 'boolean':
      return (text) => (/^(?:true|false)$/i.test(text) ? /^t/i.test(text) : undefined);
    case 'byte':
    case 'short':
    case 'integer':
    case 'long':
      return (text) => readIntegral(text, type);
    case 'float':
    case 'double':
      return floatingReader(options, type.kind === 'float' ? Math.fround : Number);
    case 'decimal':
      return (text) => readDecimal(text, type);
    case 'void':
    case 'array':
    case 'map':
    case 'struct':
      throw new AnalysisError(
        'UNSUPPORTED_DATATYPE',
        `A CSV field cannot be read as ${types.typeToSql(type)}`,
        { hint: 'Read it as a STRING, and take that apart with split or from_json.' },
      );
    default:
      return timeReader(type, options, zone);
  }
}

export function csvTextReader(
  type: StructType,
  given: OptionMap,
  zone: TimeZone,
): (text: string) => Row {
  const options = new FormatOptions('from_csv', given, OPTIONS);
  const dialect = dialectOf(options, 'reading');
  const { corruptField, tolerate } = malformedPolicy(type, options);
  const readers = type.fields
    .filter((_, index) => index !== corruptField)
    .map(({ dataType }) => fieldReader(dataType, options, zone));
  return (text) => {
    const fields = text === '' ? [] : splitRecord(text, dialect);
    const values = readers.map((read, index) =>
      index >= fields.length || fields[index] === dialect.nullValue ? null : read(fields[index]),
    );
    const isMalformed = fields.length !== readers.length || values.includes(undefined);
    if (isMalformed) {
      tolerate(text);
    }
    if (corruptField >= 0) {
      values.splice(corruptField, 0, isMalformed && text !== '' ? text : null);
    }
    return new Row(isMalformed ? values.map((value) => value ?? null) : values, type);
  };
}

function typeOfField(text: string, options: Options, prefersDate: boolean): DataType {
  const digits = digitCounts(text);
  const isWhole = digits?.scale === 0 && digits.precision <= types.MAX_PRECISION;
  const hasDateForm = options.text('dateFormat') !== undefined || parseLocalDate(text);
  const candidates = [
    types.IntegerType,
    types.LongType,
    ...(isWhole ? [new types.DecimalType(digits.precision, 0)] : []),
    types.DoubleType,
    ...(prefersDate && hasDateForm ? [types.DateType] : []),
    types.TimestampType,
    types.BooleanType,
  ];
  const reads = (type: DataType): boolean => fieldReader(type, options, UTC)(text) !== undefined;
  return candidates.find(reads) ?? types.StringType;
}

export function inferCsvType(sample: string, given: OptionMap): StructType {
  const options = new FormatOptions('schema_of_csv', given, [...OPTIONS, 'preferDate']);
  const dialect = dialectOf(options, 'reading');
  if (sample === '') {
    throw invalidArgument('schema_of_csv needs a record, but got an empty text');
  }
  if (sample.includes('\n')) {
    throw new UnsupportedError('A line break in the sample of schema_of_csv', 'Give one line.');
  }
  const prefersDate = options.flag('preferDate', true);
  const fields = splitRecord(sample, dialect).map((text, index) => {
    const type =
      text === dialect.nullValue ? types.StringType : typeOfField(text, options, prefersDate);
    return new StructField(`_c${index}`, type);
  });
  return new StructType(fields);
}
