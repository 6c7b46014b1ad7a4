/** Generators of types, and of awkward values for them. */
import fc from 'fast-check';
import * as millrace from 'millrace';

const { ArrayType, Decimal, DecimalType, MapType, Row, StructField, StructType } = millrace;
const micros = fc.bigInt({ min: -(2n ** 57n), max: 2n ** 57n });
const wholeOf = (bits) => fc.integer({ min: -(2 ** (bits - 1)), max: 2 ** (bits - 1) - 1 });

const ATOMS = {
  void: [millrace.NullType, fc.constant(null)],
  boolean: [millrace.BooleanType, fc.boolean()],
  byte: [millrace.ByteType, wholeOf(8)],
  short: [millrace.ShortType, wholeOf(16)],
  integer: [millrace.IntegerType, wholeOf(32)],
  long: [millrace.LongType, fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })],
  float: [millrace.FloatType, fc.float()],
  double: [millrace.DoubleType, fc.double()],
  string: [
    millrace.StringType,
    fc.oneof(fc.string({ maxLength: 40, size: 'max' }), fc.string({ unit: 'binary' })),
  ],
  binary: [millrace.BinaryType, fc.uint8Array({ maxLength: 30, size: 'max' })],
  date: [
    millrace.DateType,
    fc.integer({ min: -2e6, max: 4e6 }).map((day) => new millrace.LocalDate(day)),
  ],
  timestamp: [millrace.TimestampType, micros.map((value) => new millrace.Timestamp(value))],
  timestamp_ntz: [
    millrace.TimestampNTZType,
    micros.map((value) => new millrace.LocalDateTime(value)),
  ],
  year_month_interval: [
    new millrace.YearMonthIntervalType(),
    wholeOf(32).map((months) => new millrace.YearMonthInterval(months)),
  ],
  day_time_interval: [
    new millrace.DayTimeIntervalType(),
    micros.map((value) => new millrace.DayTimeInterval(value)),
  ],
};

const structOf = (types) =>
  new StructType(types.map((type, index) => new StructField(`f${index}`, type)));

const { type: anyType } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 3 },
    { weight: 4, arbitrary: fc.constantFrom(...Object.values(ATOMS).map(([type]) => type)) },
    fc
      .tuple(fc.integer({ min: 1, max: 38 }), fc.nat(38))
      .map(([precision, scale]) => new DecimalType(precision, Math.min(scale, precision))),
    tie('type').map((element) => new ArrayType(element)),
    tie('type').map((value) => new MapType(millrace.StringType, value)),
    fc.array(tie('type'), { maxLength: 3 }).map(structOf),
  ),
}));

export const anySchema = fc.array(anyType, { minLength: 1, maxLength: 6 }).map(structOf);

const orNull = (type) => fc.option(valueOf(type), { freq: 4 });

export function valueOf(type) {
  switch (type.kind) {
    case 'decimal': {
      const limit = 10n ** BigInt(type.precision) - 1n;
      return fc
        .bigInt({ min: -limit, max: limit })
        .map((digits) => new Decimal(digits, type.scale));
    }
    case 'array':
      return fc.array(orNull(type.elementType), { maxLength: 4 });
    case 'map':
      return fc
        .array(fc.tuple(fc.string(), orNull(type.valueType)), { maxLength: 3 })
        .map((entries) => new Map(entries));
    case 'struct':
      return fc
        .tuple(...type.fields.map(({ dataType }) => orNull(dataType)))
        .map((values) => Row.fromSeq(values));
    default:
      return ATOMS[type.kind][1];
  }
}

export const anyTable = anySchema.chain((schema) =>
  fc.record({ schema: fc.constant(schema), rows: fc.array(valueOf(schema), { maxLength: 12 }) }),
);
