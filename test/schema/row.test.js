import { Decimal, Row } from 'millrace';
import { expect, it } from 'vitest';
import { sharedSession } from '../support/session.js';

const spark = sharedSession();

it('lists its fields for a wrong index, name or type', async () => {
  const row = await spark
    .sql("SELECT 'Andy' AS name, 30L AS age, CAST(NULL AS INT) AS size")
    .first();
  const fields = 'Its fields are 0: name (string), 1: age (bigint), 2: size (int).';
  expect(() => row.get(3)).toThrow(fields);
  expect(() => row.getAs('nme')).toThrow(fields);
  expect(() => row.getInt(1)).toThrow(`Field 1 is long, not integer\n  ${fields}`);
  expect(() => row.getInt(2)).toThrow('is NULL');
  expect([row.getString(0), row.getLong(1), row.isNullAt(2)]).toEqual(['Andy', 30n, true]);
  expect(row).toEqual(Row.of('Andy', 30n, null));
});

it('loses no digits in JSON', () => {
  const row = Row.fromObject({
    small: 1n,
    large: 9007199254740993n,
    price: Decimal.parse('1.10'),
    nested: Row.fromObject({ ids: [2n ** 62n], map: new Map([['k', NaN]]) }),
    bytes: Uint8Array.of(0, 255),
  });
  expect(JSON.stringify(row)).toBe(
    '{"small":1,"large":"9007199254740993","price":"1.10","nested":{"ids":["4611686018427387904"],"map":{"k":"NaN"}},"bytes":"AP8="}',
  );
});

it('does not let one of two equally named fields vanish from an object', async () => {
  const row = await spark.sql('SELECT 1 AS a, 2 AS a').first();
  expect(() => row.toObject()).toThrow('two fields named "a"');
  expect(JSON.stringify(row)).toBe('[1,2]');
});
