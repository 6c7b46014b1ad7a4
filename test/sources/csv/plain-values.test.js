import { expect, test } from 'vitest';
import { folder, sharedSession, valuesOf } from '../../support/session.js';

const spark = sharedSession({ 'spark.sql.session.timeZone': '+05:30' });
const SCHEMA =
  'n bigint, f float, d decimal(5,2), b boolean, day date, t timestamp, local timestamp_ntz';
const LINES = [
  '-007,0.1,-0.5,TRUE,0000-01-01,2024-02-29,2024-02-29T10:00:00.000001',
  '"1",-0,"999.99",False,2024-02-29,2024-01-02T10:00:00,0000-01-01',
  ',"",,,,2024-01-02 10:00:00+02:00,',
  '8999999999999999999,16777217,0,true,9999-12-31,2024-01-02 10:00:00.5Z,9999-12-31 23:59:59',
];

test('a file of plain values reads as it does with a value that needs a closer look', async () => {
  const at = folder({
    'plain.csv': LINES.join('\n'),
    'mixed.csv': [...LINES, '9000000000000000000,,,,,,'].join('\n'),
  });
  const [plain, mixed] = await Promise.all(
    ['plain.csv', 'mixed.csv'].map((name) => valuesOf(spark.read.schema(SCHEMA).csv(at(name)))),
  );
  expect(plain).toHaveLength(LINES.length);
  expect(plain).toEqual(mixed.slice(0, -1));
});
