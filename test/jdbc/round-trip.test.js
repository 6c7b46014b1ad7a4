import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LocalDate, Timestamp } from '../../src/schema/values/datetime.js';
import { Decimal } from '../../src/schema/values/decimal.js';
import { describeBothDatabases } from '../support/databases.js';
import { read, rowsOf, scan, useMysql, usePostgres, write } from './harness.js';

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
const FINITE = { noNaN: true, noDefaultInfinity: true };
const withoutNegativeZero = (value) => value + 0;

const COLUMNS = {
  boolean: fc.boolean(),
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
  timestamp: fc
    .bigInt(-62_135_596_800_000_000n, 253_402_300_799_999_999n)
    .map((micros) => new Timestamp(micros)),
};

describeBothDatabases('from one database to the other', () => {
  const mysql = useMysql();
  const postgres = usePostgres();

  it('takes awkward values of every type there and back unchanged', async () => {
    const types = Object.keys(COLUMNS);
    const record = fc.tuple(...Object.values(COLUMNS).map((values) => fc.option(values)));
    const records = fc.sample(record, { seed: 20_240_301, numRuns: 3000 });
    const ddl = types.map((type, at) => `c${at} ${type}`).join(', ');
    await write(mysql.table('first'), rowsOf(ddl, records));
    await write(postgres.table('second'), await scan(mysql.table('first')));
    await write(mysql.table('third'), await scan(postgres.table('second')));
    const result = await read(mysql.table('third'));
    expect(result.types).toEqual(types);
    expect(result.rows).toEqual(records);
  });

  it('keeps the digits of the largest BIGINT UNSIGNED', async () => {
    await mysql.query('CREATE TABLE ids (id bigint unsigned); INSERT INTO ids VALUES (~0)');
    await write(postgres.table('ids'), await scan(mysql.table('ids')));
    expect(await postgres.values('SELECT id FROM ids')).toEqual(['18446744073709551615']);
    expect((await read(postgres.table('ids'))).types).toEqual(['decimal(20,0)']);
  });
});
