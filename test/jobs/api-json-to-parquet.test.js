import { readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import duckdb from '@duckdb/node-bindings';
import { expect, it } from 'vitest';
import { millrace } from '../cli/command.js';
import { folder } from '../support/session.js';
import { partsIn } from '../support/written.js';

const PIPELINE = `
sources:
  pages:
    path: pages/*.json
    schema: |
      data array<struct<
        id: bigint, created_at: timestamp, total: decimal(18,2),
        customer: struct<name: string, address: struct<zip: string>>,
        items: array<struct<sku: string, qty: int, price: decimal(8,2)>>
      >> not null
transforms:
  lines:
    from: pages
    steps:
      - selectExpr: inline(data)
      - withColumns: { item: explode_outer(items), day: to_date(created_at) }
      - select: [id, created_at, total, customer.name, customer.address.zip, item.*, day]
sinks:
  lake: { from: lines, path: lake, format: parquet, partitionBy: day, mode: overwrite }
`;

const PAGES = {
  'pages/1.json': `{
    "meta": { "page": 1 },
    "data": [
      { "id": 9007199254740993, "created_at": "2024-03-31T23:30:00-02:00", "total": 19.90,
        "customer": { "id": 1, "name": "Zo\\u00eb", "address": { "zip": "01067" } },
        "items": [
          { "sku": "A-1", "qty": 2, "price": "4.95" },
          { "price": 10, "sku": "B/2" }
        ] },
      { "id": 9223372036854775807, "created_at": "2024-04-01T00:30:00.123456+02:00", "total": 0,
        "customer": { "name": "李雷" }, "items": [] }
    ]
  }`,
  'pages/2.json':
    '{"data":[{"id":3,"created_at":"2024-04-01T10:00:00Z","total":1234567890123456.78,"customer":null,"coupon":{"code":"X"}}],"meta":{"page":2}}',
  'pages/3.json': '{"meta":{"page":3},"data":[]}',
};

/** Asks bare DuckDB, so that Millrace does not vouch for its own files. */
async function linesOf(query, answerFile) {
  const database = await duckdb.open();
  const connection = await duckdb.connect(database);
  await duckdb.query(
    connection,
    `COPY (${query}) TO '${answerFile}' (HEADER false, SEP '|', NULL '-')`,
  );
  duckdb.disconnect_sync(connection);
  duckdb.close_sync(database);
  return readFileSync(answerFile, 'utf8').trimEnd().split('\n');
}

it("flattens an API's pages to Parquet by day, and keeps that when a page is an error", async () => {
  const at = folder({ 'orders.yaml': PIPELINE, ...PAGES });
  expect(await millrace(['run', at('orders.yaml')])).toMatchObject({ code: 0, stderr: '' });

  const parts = partsIn(at('lake'));
  expect(parts.map(dirname)).toEqual(['day=2024-03-31', 'day=2024-04-01']);
  const lake = `read_parquet('${at('lake/*/*.parquet')}')`;
  const types = `SELECT column_name, column_type FROM (DESCRIBE FROM ${lake})`;
  expect(await linesOf(types, at('types'))).toEqual([
    'id|BIGINT',
    'created_at|TIMESTAMP WITH TIME ZONE',
    'total|DECIMAL(18,2)',
    'name|VARCHAR',
    'zip|VARCHAR',
    'sku|VARCHAR',
    'qty|INTEGER',
    'price|DECIMAL(8,2)',
    'day|DATE',
  ]);
  const rows = `SELECT * REPLACE (timezone('UTC', created_at) AS created_at) FROM ${lake} ORDER BY id, sku`;
  expect(await linesOf(rows, at('rows'))).toEqual([
    '3|2024-04-01 10:00:00|1234567890123456.78|-|-|-|-|-|2024-04-01',
    '9007199254740993|2024-04-01 01:30:00|19.90|Zoë|01067|A-1|2|4.95|2024-04-01',
    '9007199254740993|2024-04-01 01:30:00|19.90|Zoë|01067|B/2|-|10.00|2024-04-01',
    '9223372036854775807|2024-03-31 22:30:00.123456|0.00|李雷|-|-|-|-|2024-03-31',
  ]);

  writeFileSync(at('pages/4.json'), '{"error":"rate limited"}');
  const { code, stderr } = await millrace(['run', at('orders.yaml')]);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/4\.json:1: .*"data"/)]);
  expect(partsIn(at('lake'))).toEqual(parts);
});
