import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LocalDate, LocalDateTime, Timestamp } from '../../src/schema/values/datetime.js';
import { Decimal } from '../../src/schema/values/decimal.js';
import { describeBothDatabases } from '../support/databases.js';
import { folder, sharedSession, valuesOf } from '../support/session.js';
import { read, scan, useMysql, usePostgres, write } from './harness.js';

const AWKWARD_TEXTS = [
  '',
  '😀',
  'c\\o',
  'end\\',
  '\'"',
  '\t\r\n',
  '\\N',
  'NULL',
  '\\.',
  '\uFEFF\uFFFD',
  ' ? ',
];
const MICROS = fc.bigInt(-62_135_596_800_000_000n, 253_402_300_799_999_999n);
const FINITE = { noNaN: true, noDefaultInfinity: true };
const withoutNegativeZero = (value) => value + 0;

const COLUMNS = {
  boolean: fc.boolean(),
  tinyint: fc.integer({ min: -128, max: 127 }),
  smallint: fc.integer({ min: -32768, max: 32767 }),
  int: fc.integer(),
  bigint: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  float: fc.float(FINITE).map(withoutNegativeZero),
  double: fc.double(FINITE).map(withoutNegativeZero),
  'decimal(38,10)': fc.bigInt(1n - 10n ** 38n, 10n ** 38n - 1n).map((n) => new Decimal(n, 10)),
  string: fc.oneof(
    fc.constantFrom(...AWKWARD_TEXTS),
    fc.string({ unit: 'binary' }).filter((text) => !text.includes('\0')),
  ),
  binary: fc.oneof(fc.constant(Uint8Array.of(0, 255, 92, 10, 9)), fc.uint8Array()),
  date: fc.integer({ min: -719_162, max: 2_932_896 }).map((day) => new LocalDate(day)),
  timestamp: MICROS.map((micros) => new Timestamp(micros)),
  timestamp_ntz: MICROS.map((micros) => new LocalDateTime(micros)),
};

describeBothDatabases('from one database to the other', () => {
  const mysql = useMysql();
  const postgres = usePostgres();

  const spark = sharedSession();

  it.each(['parquet', 'csv', 'json'])(
    'takes awkward values of every type from %s through both, and back unchanged',
    async (format) => {
      const record = fc.tuple(...Object.values(COLUMNS).map((values) => fc.option(values)));
      const records = fc
        .sample(record, { seed: 20_240_301, numRuns: 2000 })
        .map((values, id) => [id, ...values]);
      const ddl = ['int', ...Object.keys(COLUMNS)].map((type, at) => `c${at} ${type}`).join(', ');
      const [at, typed] = [folder(), () => spark.read.schema(ddl)];
      await spark.createDataFrame(records, ddl).write.format(format).save(at('first'));
      await typed()
        .format(format)
        .load(at('first'))
        .write.jdbc(mysql.url, format + '_rows');
      await typed()
        .jdbc(mysql.url, format + '_rows')
        .write.jdbc(postgres.url, format + '_rows');
      await typed()
        .jdbc(postgres.url, format + '_rows')
        .write.format(format)
        .save(at('last'));
      expect(await valuesOf(typed().format(format).load(at('last')).sort('c0'))).toEqual(records);

      // Without a declared schema, the databases' own types must carry the values.
      await spark.read
        .jdbc(postgres.url, format + '_rows')
        .write.jdbc(mysql.url, format + '_again');
      expect(
        await valuesOf(
          typed()
            .jdbc(mysql.url, format + '_again')
            .sort('c0'),
        ),
      ).toEqual(records);
    },
  );

  it('keeps the digits of the largest BIGINT UNSIGNED', async () => {
    await mysql.query('CREATE TABLE ids (id bigint unsigned); INSERT INTO ids VALUES (~0)');
    await write(postgres.table('ids'), await scan(mysql.table('ids')));
    expect(await postgres.values('SELECT id FROM ids')).toEqual(['18446744073709551615']);
    expect((await read(postgres.table('ids'))).types).toEqual(['decimal(20,0)']);
  });
});
