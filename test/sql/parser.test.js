import fc from 'fast-check';
import { col, MillraceError, ParseError } from 'millrace';
import { describe, expect, it } from 'vitest';
import { ONE_ROW } from '../../src/plan/plan.js';
import { parseStatement } from '../../src/sql/parse.js';
import { casesOf, TOPICS } from '../conformance/cases.js';
import { sessionWithTables } from '../conformance/outcomes.js';
import { sharedSession, valuesOf } from '../support/session.js';

const spark = sharedSession();
const queries = TOPICS.filter((topic) => topic.endsWith('.sql'))
  .flatMap(casesOf)
  .map(({ sql }) => sql)
  .filter((sql) => !/;;|VIEW \w+ AS|^DROP/.test(sql));
const tokensOf = (sql) => sql.match(/'[^']*'|\w+|\S/g);
const token = fc.constantFrom(
  ...new Set(queries.flatMap(tokensOf)),
  '\n',
  '`',
  "'",
  '/*',
  '--',
  '\\',
);

/** A real query with a few tokens cut out, put in or swapped. */
const damagedQuery = fc
  .tuple(
    fc.constantFrom(...queries),
    fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.array(token, { maxLength: 2 })), {
      minLength: 1,
      maxLength: 3,
    }),
  )
  .map(([sql, edits]) => {
    const tokens = tokensOf(sql);
    edits.forEach(([at, cut, added]) => tokens.splice(at % (tokens.length + 1), cut, ...added));
    return tokens.join(' ');
  });

function expectPlanOrPlace(text) {
  try {
    expect(parseStatement(text, { table: () => ONE_ROW })).toHaveProperty('kind');
  } catch (error) {
    if (!(error instanceof ParseError)) {
      throw error;
    }
    expect(text.split('\n')[error.line - 1].length + 1).toBeGreaterThanOrEqual(error.column);
    expect(error.message).toContain(`(line ${error.line}, column ${error.column})`);
  }
}

describe('any text gives a plan, or an error with its line and column', () => {
  it.each([
    ['any characters', fc.string({ unit: 'binary' })],
    [
      'any tokens',
      fc.array(token, { maxLength: 25 }).map((tokens) => `SELECT ${tokens.join(' ')}`),
    ],
    ['a damaged query', damagedQuery],
  ])('%s', (_, texts) =>
    fc.assert(fc.property(texts, expectPlanOrPlace), { seed: 4, numRuns: 5000 }),
  );
});

it("analyzes a damaged query, or refuses it with one of Millrace's own errors", async () => {
  const session = sessionWithTables();
  const analyzesOrRefuses = async (text) => {
    const outcome = await (async () => session.sql(text).columns())().catch((error) => error);
    expect(outcome).toBeInstanceOf(outcome instanceof Error ? MillraceError : Array);
  };
  await fc.assert(fc.asyncProperty(damagedQuery, analyzesOrRefuses), { seed: 5, numRuns: 4000 });
  await session.stop();
});

describe('nesting', () => {
  const deep = 50_000;

  it.each([
    ['brackets', `SELECT ${'('.repeat(deep)}1${')'.repeat(deep)}`],
    ['subqueries', `${'SELECT * FROM ('.repeat(deep)}SELECT 1${')'.repeat(deep)}`],
    ['NOT', `SELECT ${'NOT '.repeat(deep)}true`],
    ['signs', `SELECT ${'- '.repeat(deep)}x`],
    ['CASE', `SELECT ${'CASE WHEN '.repeat(deep)}`],
    ['indexes', `SELECT ${'a['.repeat(deep)}`],
    ['lambdas', `SELECT f(${'x -> '.repeat(deep)}1)`],
  ])('of %s is refused', (_, sql) => {
    expect(() => spark.sql(sql)).toThrow('limit of 200');
  });

  it('up to the limit works', async () => {
    expect(
      await valuesOf(spark.sql(`SELECT ${'(1 + '.repeat(190)}id${')'.repeat(190)} FROM range(1)`)),
    ).toEqual([[190n]]);
    expect(
      await valuesOf(
        spark.sql(`${'SELECT a + 1 AS a FROM ('.repeat(190)}SELECT 0 AS a${')'.repeat(190)}`),
      ),
    ).toEqual([[190]]);
  });

  it('of a long sum is refused past its own limit', async () => {
    await expect(
      spark.sql(`SELECT ${Array(deep).fill('1').join(' + ')}`).collect(),
    ).rejects.toThrow('limit of 500');
  });
});

describe('large plans work', () => {
  it('1,000 chained withColumn calls', async () => {
    let frame = spark.range(2).withColumn('c0', col('id'));
    for (let step = 1; step <= 1000; step++) {
      frame = frame.withColumn(`c${step}`, col(`c${step - 1}`).plus(1));
    }
    expect((await frame.collect()).map((row) => row.getAs('c1000'))).toEqual([1000n, 1001n]);
  });

  it('an IN list of 10,000 items', async () => {
    const items = Array.from({ length: 10_000 }, (_, index) => index * 3);
    expect(
      await spark.sql(`SELECT * FROM range(100000) WHERE id IN (${items.join(', ')})`).count(),
    ).toBe(10_000);
    expect(
      await spark
        .range(100_000)
        .filter(col('id').cast('string').isin(items.map(String)))
        .count(),
    ).toBe(10_000);
  });

  it('2,000 conditions joined by OR, and 500 unions', async () => {
    const ids = [...Array(2000).keys()];
    expect(
      await spark
        .range(3000)
        .filter(ids.map((id) => `id = ${id}`).join(' OR '))
        .count(),
    ).toBe(2000);
    expect(
      await spark
        .sql(
          ids
            .slice(0, 500)
            .map((id) => `SELECT ${id}`)
            .join(' UNION ALL '),
        )
        .count(),
    ).toBe(500);
  });
});
