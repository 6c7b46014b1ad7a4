import { col, Decimal, functions as F, IntegerType, Row, StringType } from 'millrace';
import { expect, it } from 'vitest';
import { sharedSession, valuesOf } from '../support/session.js';

const spark = sharedSession();
const words = spark.createDataFrame(
  [
    ['tea', 2],
    [null, 1],
    ['Öl', 3],
  ],
  'word string, times int',
);
words.createOrReplaceTempView('words');

it('works on columns and in SQL, and gets NULL as null', async () => {
  const repeat = F.udf((word, times) => (word ?? '-').repeat(times), StringType);
  spark.udf.register('Again', repeat);
  const expected = [['teatea'], ['-'], ['ÖlÖlÖl']];
  expect(await valuesOf(words.select(repeat('word', col('times'))))).toEqual(expected);
  const inSql = spark.sql('SELECT again(word, times) FROM words');
  expect([await inSql.columns(), await valuesOf(inSql)]).toEqual([
    ['Again(word, times)'],
    expected,
  ]);
});

it('takes and gives exact and nested values', async () => {
  spark.udf.register(
    'pack',
    (id, price, list) => ({ next: id + 1n, price, sizes: new Map([['n', list.length]]) }),
    'struct<next:long,price:decimal(4,2),sizes:map<string,int>>',
  );
  expect(
    await valuesOf(
      spark.sql('SELECT pack(id + 9007199254740992, 1.5, array(id, id)) FROM range(1)'),
    ),
  ).toEqual([[Row.of(9007199254740993n, Decimal.parse('1.50'), new Map([['n', 2]]))]]);
});

it('works in filters, groups, joins and aggregates', async () => {
  spark.udf.register('parity', (number) => number % 2, IntegerType);
  const sql =
    'SELECT parity(times), sum(parity(times)) FROM words JOIN range(2) ON parity(times) = id WHERE parity(times) >= 0 GROUP BY parity(times) ORDER BY 1';
  expect(await valuesOf(spark.sql(sql))).toEqual([
    [0, 0n],
    [1, 2n],
  ]);
});

it('is called once for each row that needs it', async () => {
  const seen = [];
  const noted = F.udf((id) => (seen.push(id), Number(id) + 1), 'int');
  const frame = spark
    .range(5000)
    .filter('id % 1000 = 0')
    .select(F.when(col('id').gt(0), F.lit(6).divide(noted('id'))).as('share'));
  expect(
    await frame.filter('share > 0').selectExpr('share', 'share + share').collect(),
  ).toHaveLength(4);
  expect(seen).toEqual([1000n, 2000n, 3000n, 4000n]);
});

it('reports the input for which it throws, also far into a result', async () => {
  const cause = new RangeError('too late');
  const picky = spark.udf.register(
    'picky',
    (id, note) => {
      if (id === 400_000n) throw cause;
      return note;
    },
    'string',
  );
  await expect(
    spark
      .range(500_000)
      .select(picky('id', F.lit('a note')))
      .foreach(() => {}),
  ).rejects.toMatchObject({
    errorClass: 'FAILED_EXECUTE_UDF',
    message: 'picky(400000n, "a note") failed: too late',
    cause,
  });
});

it.each([
  [
    (times) => times / 2,
    'UDF(1) gave a wrong result: the declared type is int, but the value is 0.5',
  ],
  [async (times) => times, 'the value is Promise'],
])('refuses a result that its type cannot hold: %#', async (apply, message) => {
  await expect(words.select(F.udf(apply, 'int')('times')).collect()).rejects.toThrow(message);
});

it('needs a return type', () => {
  expect(() => F.udf(() => 1)).toThrow('needs its return type');
  expect(() => spark.udf.register('one', () => 1)).toThrow('needs its return type');
});
