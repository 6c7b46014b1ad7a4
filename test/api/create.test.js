import * as arrow from 'apache-arrow';
import fc from 'fast-check';
import { Decimal, Encoders, LocalDate, Row, StructType, Timestamp } from 'millrace';
import { describe, expect, it } from 'vitest';
import { anyTable } from '../support/arbitraries.js';
import { sharedSession, valuesOf } from '../support/session.js';

const spark = sharedSession();
const ddlOf = async (frame) => (await frame.schema()).toDDL();

describe('a declared schema', () => {
  it('takes every value of every type through the engine unchanged', async () => {
    const roundTrip = async ({ schema, rows }) => {
      const frame = spark.createDataFrame(rows, schema);
      expect(await frame.collect()).toEqual(rows);
      expect(
        await spark
          .createDataFrame(await frame.toArrow(), schema)
          .offset(1)
          .collect(),
      ).toEqual(rows.slice(1));
    };
    await fc.assert(fc.asyncProperty(anyTable, roundTrip), { seed: 2, numRuns: 150 });
  });

  it('keeps long strings, NULLs and lists apart across many vectors', async () => {
    const rows = Array.from({ length: 7000 }, (_, id) =>
      Row.of(
        id,
        id % 7 ? 'é'.repeat(id % 20) + id : null,
        id % 5 ? Array(id % 9).fill(id % 3 ? `element number ${id}` : null) : null,
        id % 3 === 0,
      ),
    );
    const frame = spark.createDataFrame(
      rows,
      'id int, text string, list array<string>, flag boolean',
    );
    expect(await frame.sort('flag', 'id').collect()).toEqual([
      ...rows.filter((row) => !row.get(3)),
      ...rows.filter((row) => row.get(3)),
    ]);
  });

  it('takes the obvious forms', async () => {
    const frame = spark.createDataFrame(
      [[7, '1.5', new Date('2024-03-01'), '2024-03-01T10:00:00.000001Z', { k: 1 }]],
      'a long, b decimal(4,2), c date, d timestamp, e map<string,int>',
    );
    expect(await valuesOf(frame)).toEqual([
      [
        7n,
        Decimal.parse('1.50'),
        LocalDate.parse('2024-03-01'),
        Timestamp.parse('2024-03-01 10:00:00.000001'),
        new Map([['k', 1]]),
      ],
    ]);
  });

  it('matches objects and named Rows by name', async () => {
    const frame = spark.createDataFrame(
      [{ b: 'x', a: 1 }, Row.fromObject({ b: 'y', a: 2 }), { a: 3 }],
      'a int, b string',
    );
    expect(await valuesOf(frame)).toEqual([
      [1, 'x'],
      [2, 'y'],
      [3, null],
    ]);
  });

  it.each([
    ['a int', [1.5], 'column "a" is int, but the value is 1.5'],
    ['a int', [2 ** 31], 'column "a" is int, but the value is 2147483648'],
    ['a int', ['29'], 'column "a" is int, but the value is "29"'],
    ['a int', [NaN], 'column "a" is int, but the value is NaN'],
    ['a long', [2 ** 53], 'column "a" is bigint, but the value is 9007199254740992'],
    ['a decimal(5,2)', ['1.239'], 'column "a" is decimal(5,2), but the value is "1.239"'],
    ['a date', [new Date('2024-01-02T10:00Z')], 'column "a" is date'],
    ['a string', ['\ud800'], 'column "a" is string'],
    ['a string', [1], 'column "a" is string, but the value is 1'],
    ['a array<struct<b:int>>', [[{ b: 1 }, { b: 'x' }]], 'column "a.element.b" is int'],
    ['a int', [1, 2], 'the record has 2 values for 1 fields'],
    ['a int', { A: 1 }, 'the record has no property "a", but has "A"'],
  ])('%s refuses %j, and says in which row', async (ddl, record, message) => {
    const rows = [...Array(3000).fill([null]), record];
    await expect(spark.createDataFrame(rows, ddl).collect()).rejects.toThrow(
      `row 3001: ${message}`,
    );
  });

  it('checks a column that the query does not use', async () => {
    const frame = spark.createDataFrame(
      [
        [1, 'a'],
        [2, 7],
      ],
      'a int, b string',
    );
    await expect(frame.select('a').collect()).rejects.toThrow('row 2: column "b" is string');
  });

  it('enforces NOT NULL', async () => {
    await expect(spark.createDataFrame([[1], [null]], 'a int not null').count()).rejects.toThrow(
      'row 2: column "a" is not nullable',
    );
  });
});

describe('inference', () => {
  it.each([
    [[1, 2], 'INT'],
    [[1, 2 ** 40], 'BIGINT'],
    [[1, 2 ** 40, 0.5], 'DOUBLE'],
    [[1n], 'BIGINT'],
    [[1n, 10n ** 20n], 'DECIMAL(21,0)'],
    [[Decimal.parse('1.5'), Decimal.parse('100.25')], 'DECIMAL(5,2)'],
    [[null, new Date(0)], 'TIMESTAMP'],
    [[null], 'VOID'],
    [[[], [1], [1.5]], 'ARRAY<DOUBLE>'],
    [[{ a: 1 }, { b: 'x' }], 'STRUCT<a: INT, b: STRING>'],
  ])('gives %o the type %s', async (values, type) => {
    expect(await ddlOf(spark.createDataFrame(values.map((v) => ({ v }))))).toBe(`v ${type}`);
  });

  it('never cuts a late row, and reads its input once', async () => {
    let calls = 0;
    const rdd = spark.sparkContext.parallelize(Array(30_001).keys()).map((id) => {
      calls++;
      return id < 30_000
        ? { id, inner: { a: id } }
        : { id: 1.5, inner: { a: 2 ** 40, b: 'late' }, more: true };
    });
    const frame = rdd.toDF();
    expect(await ddlOf(frame)).toBe('id DOUBLE,inner STRUCT<a: BIGINT, b: STRING>,more BOOLEAN');
    expect((await frame.collect()).slice(-2)).toEqual([
      Row.of(29_999, Row.of(29_999n, null), null),
      Row.of(1.5, Row.of(2n ** 40n, 'late'), true),
    ]);
    expect(calls).toBe(30_001);
  });

  it('keeps a large input on disk meanwhile', async () => {
    function* records() {
      for (let id = 0; id < 50_000; id++) {
        yield { id: id < 49_999 ? id : 0.5, text: String(id).padEnd(1000, '.') };
      }
    }
    const totals = spark.createDataFrame(records()).selectExpr('count(DISTINCT text)', 'sum(id)');
    expect(await valuesOf(totals)).toEqual([[50_000n, (49_998 * 49_999) / 2 + 0.5]]);
  });

  it.each([
    [[{ v: 1 }, { v: 'x' }], 'row 2: column "v" held int so far, but now the value is "x"'],
    [
      [{ v: 2n ** 60n + 1n }, { v: 0.5 }],
      'column "v" is double, but the value is 1152921504606846977n',
    ],
    [[[1, 2], [1]], 'row 2: the record has 1 values, but those before it have 2'],
    [[Promise.resolve(1)], 'Use mapAsync'],
    [[], 'no rows to infer a schema from'],
  ])('refuses %o', async (records, message) => {
    await expect(spark.createDataFrame(records).collect()).rejects.toThrow(message);
  });
});

describe('a Dataset', () => {
  class Reading {
    static schema = 'sensor string not null, value double';
    describe() {
      return `${this.sensor}=${this.value}`;
    }
  }

  it('collects its own element type', async () => {
    for (const elements of [
      [1, 2 ** 40],
      ['a', null],
      [['x', 1]],
      [{ at: new Date(5), tags: [{ id: 1 }] }],
      [Row.of(1)],
    ]) {
      expect(await spark.createDataset(elements).collect()).toStrictEqual(elements);
    }
  });

  it('gives callbacks instances of its class', async () => {
    const readings = spark.sql("SELECT 1 AS other, 2 AS VALUE, 'a' AS sensor").as(Reading);
    expect(await ddlOf(readings)).toBe('sensor STRING NOT NULL,value DOUBLE NOT NULL');
    expect(
      await readings.map((reading) => reading.describe(), Encoders.STRING()).collect(),
    ).toEqual(['a=2']);
    expect(await readings.filter((reading) => reading.value > 2).count()).toBe(0);
  });

  it('gives plain objects for a typed schema', async () => {
    const schema = StructType.fromDDL('id long, place struct<city:string>');
    expect(
      await spark.sql("SELECT 1 AS id, named_struct('city', 'Oslo') AS place").as(schema).collect(),
    ).toStrictEqual([{ id: 1n, place: { city: 'Oslo' } }]);
  });

  it('refuses a narrower type', async () => {
    await expect(spark.range(1).as(Encoders.INT()).collect()).rejects.toThrow(
      'bigint, which int cannot always hold',
    );
  });
});

describe('Arrow', () => {
  it('takes other layouts exactly', async () => {
    const table = new arrow.Table({
      word: arrow.vectorFromArray(['a', null, 'b']),
      unsigned: arrow.makeVector(BigUint64Array.of(0n, 1n, 2n ** 64n - 1n)),
      flag: arrow.vectorFromArray([true, null, false]),
      at: arrow.vectorFromArray([0, 1000, 2000], new arrow.TimestampMillisecond('UTC')),
    });
    const frame = spark.createDataFrame(table.slice(1));
    expect(await frame.dtypes()).toEqual([
      ['word', 'string'],
      ['unsigned', 'decimal(20,0)'],
      ['flag', 'boolean'],
      ['at', 'timestamp'],
    ]);
    expect((await frame.collect()).map(String)).toEqual([
      '[null,1,null,1970-01-01 00:00:01]',
      '[b,18446744073709551615,false,1970-01-01 00:00:02]',
    ]);
  });

  it('gives a table that Arrow itself reads', async () => {
    const table = await spark
      .sql("SELECT id, 'n' AS name, CAST(-12.345 AS DECIMAL(18,3)) AS price FROM range(5000)")
      .toArrow();
    const copy = arrow.tableFromIPC(arrow.tableToIPC(table));
    expect([copy.numRows, copy.get(4999).id, copy.get(0).name, String(copy.get(1).price)]).toEqual([
      5000,
      4999n,
      'n',
      '-12345',
    ]);
    expect((await spark.range(0).toArrow()).schema.names).toEqual(['id']);
  });
});
