/** A cluster prints most values by itself. It must take only what JavaScript does, and mean the same. */
import { afterAll, expect, it, inject } from 'vitest';
import { Runtime } from '../../../src/api/runtime.js';
import { REMOTE, RuntimeConfig } from '../../../src/api/settings.js';
import { cellWriterFor } from '../../../src/jdbc/write/cell-writer.js';
import { fieldFor } from '../../../src/jdbc/load/fields.js';
import { tableColumn } from '../../../src/jdbc/mysql/table-types.js';
import { printerFor } from '../../../src/jdbc/postgres/value-text.js';
import { loadFrame } from '../../../src/jdbc/remote/load-frame.js';
import { rawRowValues } from '../../../src/jdbc/remote/raw-row.js';
import { sqlFrame } from '../../../src/plan/frame.js';
import { converterFor } from '../../../src/schema/convert.js';
import { StructType } from '../../../src/schema/types.js';
import { timeZoneOf } from '../../../src/schema/values/time-zone.js';
import { rowsOf } from '../../jdbc/harness.js';
import { COLUMNS, meaningOf, VALUES } from '../../jdbc/load-values.js';

const runtime = new Runtime(new RuntimeConfig(new Map([[REMOTE, inject('clusterUrl')]])));
afterAll(() => runtime.stop());

const MORE_COLUMNS = ['year', 'bit(12)', 'double(5,2)', 'decimal(65,30)', "set('abc','0')"].map(
  (Type) => tableColumn({ Field: 'v', Type, Null: 'YES', Extra: '' }),
);
const MORE_VALUES = {
  int: [1901, 4095, 4096],
  float: [3.445181e7].map(Math.fround),
  double: [2e23, 2 ** -44],
  date: ['2024-01-01', '1582-10-10'],
  timestamp: ['2024-10-27 00:30:00'],
  string: ['abc,0', '100e-2', 'NaN', '1e999', '0.10000000000000001', '2024-03-31 02:30'],
};

/** Values that fit, and on which the client decides. */
const LEFT_TO_THE_CLIENT = /^(?:\0 |0000-01-01|\+10000-01-01|0001-01-01 into timestamp)/;
const LEFT_IN_JSON = /[\d.]{16}|\d[eE]/;

it.each(Object.keys(VALUES))('prints %s as JavaScript does', async (type) => {
  const zone = timeZoneOf('Europe/Berlin');
  const given = [...VALUES[type], ...(MORE_VALUES[type] ?? []), null].map((value) => [value]);
  const input = rowsOf(`v ${type}`, given);
  const [{ dataType }] = input.schema.fields;
  const writer = { printerFor, binaryPrefix: '\\x' };
  const fields = [...COLUMNS, ...MORE_COLUMNS]
    .filter(({ content }) => cellWriterFor(dataType, content, zone))
    .map((column) => fieldFor(dataType, column, writer, zone));
  const { connection } = await runtime.cluster();
  const rows = sqlFrame(`SELECT ${fields.map(() => 'v').join(', ')} FROM sample`, {
    sample: await connection.upload(input.batches, input.schema),
  });
  const schema = new StructType(fields.map(() => input.schema.fields[0]));
  const order = { schema, fields, keys: [], writer, zone, rejects: {} };
  const printed = await connection.rows(loadFrame(rows, order), zone);
  expect(printed).toHaveLength(given.length);

  const wrong = printed.flatMap(({ values: [, , raw, ...texts] }, row) => {
    const [value] = rawRowValues(raw, Array(fields.length).fill(dataType), zone);
    const original = converterFor(dataType, timeZoneOf('UTC'))(given[row][0]) ?? null;
    expect(value?.micros ?? value).toEqual(original?.micros ?? original);
    return fields.flatMap((field, at) => {
      const { content, typeName } = field.column;
      const label = `${String(value)} into ${typeName}`;
      const fits = value !== null && !field.misfitOf(value);
      const expected = meaningOf(fits ? field.textOf(value) : undefined, content);
      const found = meaningOf(texts[at] ?? undefined, content);
      const mayBeLeft =
        LEFT_TO_THE_CLIENT.test(label) || (typeName === 'json' && LEFT_IN_JSON.test(expected));
      const isLeft = found === undefined && mayBeLeft;
      return isLeft || Object.is(found, expected) ? [] : `${label}: ${found}, not ${expected}`;
    });
  });
  expect(wrong).toEqual([]);
});
