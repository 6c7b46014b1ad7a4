import { join } from 'node:path';
import fc from 'fast-check';
import { Decimal, IntegerType, LocalDate, LocalDateTime, Row, Timestamp } from 'millrace';
import { expect, test } from 'vitest';
import { containsType, isInterval } from '../../src/schema/type-traits.js';
import { anyTable } from '../support/arbitraries.js';
import { folder, ownSession, valuesOf } from '../support/session.js';
import { partsIn } from '../support/written.js';

const pieces = ['a', 'é', '😀', ' ', ',', '"', "'", '\\', '\n', '\r', '\t', '\0', 'NULL', '\\N'];
const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 5 });
const signed = (bits) => fc.bigInt(-(2n ** BigInt(bits - 1)), 2n ** BigInt(bits - 1) - 1n);
const decimal = (digits, scale) =>
  fc.bigInt(1n - 10n ** digits, 10n ** digits - 1n).map((value) => new Decimal(value, scale));
const micros = fc.oneof(signed(53), fc.bigInt(-62_135_596_800_000_000n, 253_402_300_799_999_999n));

const FLAT = {
  boolean: fc.boolean(),
  tinyint: signed(8).map(Number),
  smallint: signed(16).map(Number),
  int: fc.integer(),
  bigint: signed(64),
  float: fc.float(),
  double: fc.double(),
  'decimal(18,3)': decimal(18n, 3),
  'decimal(38,20)': decimal(38n, 20),
  string: text,
  binary: fc.uint8Array({ maxLength: 4 }),
  date: fc.integer({ min: -719_162, max: 2_932_896 }).map((day) => new LocalDate(day)),
  timestamp: micros.map((value) => new Timestamp(value)),
  timestamp_ntz: micros.map((value) => new LocalDateTime(value)),
};
const NESTED = {
  'array<double>': fc.array(fc.option(FLAT.double), { maxLength: 3 }),
  'array<array<string>>': fc.array(fc.option(fc.array(fc.option(text))), { maxLength: 2 }),
  'map<string,timestamp>': fc
    .array(fc.tuple(text, fc.option(FLAT.timestamp)), { maxLength: 3 })
    .map((entries) => new Map(entries)),
  'struct<a:date,b:binary>': fc
    .tuple(fc.option(FLAT.date), fc.option(FLAT.binary))
    .map(Row.fromSeq),
};

const plain = (value) =>
  value instanceof Row || value instanceof Map || Array.isArray(value)
    ? [...(value instanceof Row ? value.toSeq() : value)].map(plain)
    : value;

test.each([
  ['csv', {}, 'UTC'],
  ['csv', { header: true, sep: ';', escape: '\\', nullValue: '\\N' }, 'America/St_Johns'],
  ['csv', { sep: '::', quote: "'", nullValue: 'NULL' }, '+05:30'],
  ['csv', { header: true, sep: '\x01', nullValue: '\\N' }, 'UTC'],
  ['json', {}, 'UTC'],
  ['json', {}, 'Europe/Berlin'],
  ['parquet', {}, 'Europe/Berlin'],
  ['arrow', {}, 'Europe/Berlin'],
  ['csv', { header: true, encoding: 'UTF-16' }, 'UTC'],
  ['csv', { encoding: 'GB18030' }, 'UTC'],
  ['csv', { nullValue: 'NULL' }, 'UTC', { quoteAll: true, lineSep: '\r\n', compression: 'gzip' }],
  [
    'csv',
    { header: true },
    'UTC',
    { escapeQuotes: false, timeZone: 'Asia/Tokyo', maxRecordsPerFile: 40 },
  ],
  ['json', {}, 'UTC', { ignoreNullFields: false, compression: 'gzip', maxRecordsPerFile: 40 }],
  ['parquet', {}, 'UTC', { compression: 'lz4_raw', maxRecordsPerFile: 40 }],
  ['arrow', {}, 'UTC', { maxRecordsPerFile: 40 }],
])('every type comes back from %s with %j in %s (%#)', async (format, options, zone, writing) => {
  const spark = ownSession({ 'spark.sql.session.timeZone': zone });
  const columns = format === 'csv' ? FLAT : { ...FLAT, ...NESTED };
  const schema = Object.keys(columns)
    .map((type, position) => `c${position} ${type}`)
    .join(', ');
  const row = fc.tuple(...Object.values(columns).map((values) => fc.option(values)));
  const property = fc.asyncProperty(fc.array(row, { minLength: 100 }), async (rows) => {
    const path = folder()('out');
    await spark
      .createDataFrame(rows, schema)
      .write.format(format)
      .save(path, { ...options, ...writing });
    const reader = ['csv', 'json'].includes(format) ? spark.read.schema(schema) : spark.read;
    expect(plain(await valuesOf(reader.format(format).load(path, options)))).toEqual(plain(rows));
  });
  await fc.assert(property, { seed: 11, numRuns: 2, endOnFailure: true });
});

test.each(['parquet', 'arrow'])('random schemas come back from partitioned %s', async (format) => {
  const spark = ownSession();
  const parquetLacks = (type) =>
    isInterval(type) || type.kind === 'void' || (type.kind === 'struct' && type.length === 0);
  const tables = anyTable.filter(
    ({ schema, rows }) =>
      rows.length > 0 && (format === 'arrow' || !containsType(schema, parquetLacks)),
  );
  const property = fc.asyncProperty(tables, async ({ schema, rows }) => {
    const path = folder()('out');
    const keyed = rows.map((row, index) => [...row.toSeq(), index % 2]);
    const frame = spark.createDataFrame(keyed, schema.add('key', IntegerType));
    await frame.write.format(format).partitionBy('key').save(path, { maxRecordsPerFile: 4 });
    const back = [];
    for (const part of partsIn(path)) {
      const file = spark.read.format(format).load(join(path, part));
      expect((await file.schema()).simpleString()).toBe(schema.simpleString());
      back.push(...(await valuesOf(file)));
    }
    const expected = [0, 1].flatMap((key) => rows.filter((_, index) => index % 2 === key));
    expect(plain(back)).toEqual(plain(expected));
  });
  await fc.assert(property, { seed: 12, numRuns: 12, endOnFailure: true });
});

test('lines come back from text', async () => {
  const spark = ownSession();
  const line = text.filter((value) => !/[\r\n]/.test(value));
  const property = fc.asyncProperty(fc.array(fc.tuple(line), { minLength: 100 }), async (rows) => {
    const path = folder()('out');
    await spark.createDataFrame(rows, 'value string').write.text(path, { maxRecordsPerFile: 40 });
    expect(await valuesOf(spark.read.text(path))).toEqual(rows);
  });
  await fc.assert(property, { seed: 13, numRuns: 2, endOnFailure: true });
});
