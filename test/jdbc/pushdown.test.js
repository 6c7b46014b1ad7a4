import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { printed, sharedSession, valuesOf } from '../support/session.js';
import { describeEachDatabase } from './harness.js';

const spark = sharedSession({ 'spark.sql.session.timeZone': 'Europe/Berlin' });

const quoted = (texts, prefix = '') => texts.map((text) => `${prefix}'${text}'`);
const NUMBERS =
  '0 1 -1 2 127 128 -129 255 256 1.5 -0.5 1.23 1.234 1.235 0.3333 0.6667 999.99 1000 4294967295 4294967296 9007199254740993 9223372036854775807 18446744073709551615 1e0 2.5e0 1e30'.split(
    ' ',
  );
const FLOATS = [
  '0',
  '0.1',
  '0.1F',
  '1.23',
  '1.23F',
  '-0.0D',
  '16777217',
  '1e300',
  '1e-300',
  ...['NaN', 'Infinity', '-Infinity'].map((text) => `double('${text}')`),
];
const TEXTS = [
  'a',
  'A',
  'a ',
  'a  ',
  '',
  'b',
  'B',
  'é',
  'e',
  'ß',
  'ss',
  '😀',
  '1',
  '2',
  '%',
  'c\\\\o',
  "it\\'s",
  '\\u0000',
];
const UUID = '123e4567-e89b-12d3-a456-426614174000';
const DAYS = ['0001-01-01', '1969-12-31', '2024-03-31', '2024-10-27', '9999-12-31'];
// Berlin's clocks show 02:00 to 03:00 twice on 2024-10-27.
const CLOCKS = [
  '1960-01-01 00:00:00',
  '2024-10-27 00:30:00',
  '2024-10-27 01:59:59.999999',
  '2024-10-27 02:15:00',
  '2024-10-27 02:30:00',
  '2024-10-27 02:30:00.5',
  '2024-10-27 02:45:00',
  '2024-10-27 03:00:00',
  '2040-01-01 00:00:00',
];
const DATES = [...quoted(DAYS, 'DATE'), "'2024-03-31'", "DATE'2024-10-28' - 1", "DATE'0000-01-01'"];
const TIMES = [
  ...quoted(CLOCKS),
  ...quoted([...CLOCKS, '2024-10-27 01:15:00Z', '2024-10-27 01:30:00Z'], 'TIMESTAMP'),
  ...quoted(CLOCKS.slice(3, 6), 'TIMESTAMP_NTZ'),
  "DATE'2024-10-27'",
];
const STRINGS = quoted([...TEXTS, UUID, UUID.toUpperCase()]);
const stored = ['a', 'A', 'a ', '', 'b', 'B', 'é', 'e', 'ß', 'ss', '1'];

// A name, a type, what the column holds, and what it is compared with.
// prettier-ignore
const SHARED = [
  ['whole', 'bigint', [0, 1, -1, 2, '9007199254740992', '9007199254740993', '9223372036854775807'], NUMBERS],
  ['small', 'smallint', [0, 1, 2, -129, 128], NUMBERS],
  ['amount', 'decimal(5,2)', [0, 1, 1.23, 1.24, -0.5, 999.99], NUMBERS],
  ['words', 'varchar(9)', [...stored, '😀', 'c\\o', "it's", '%'], STRINGS],
  ['padded', 'char(3)', stored, STRINGS],
  ['token', 'uuid', [UUID], STRINGS],
];
// prettier-ignore
const COLUMNS = {
  mysql: [
    ...SHARED,
    ['tiny', 'tinyint unsigned', [0, 1, 255], NUMBERS],
    ['huge', 'bigint unsigned', [0, 1, '18446744073709551614', '18446744073709551615'], NUMBERS],
    ['single', 'float', [0, 0.1, 1.23, 16777216], FLOATS],
    ['fixed', 'double(5,2)', [0, 0.1, 1.23], FLOATS],
    ['latin', 'varchar(9) character set latin1', stored, STRINGS],
    ['choice', "enum('2', '1', 'a')", ['1', '2', 'a'], STRINGS],
    ['flag', 'bit(1)', [0, 1], ['true', 'false']],
    ['dated', 'date', [...DAYS, '0000-00-00'], DATES],
    ['clock', 'datetime(6)', [...CLOCKS, '0000-00-00'], TIMES],
    ['coarse', 'datetime', CLOCKS, TIMES],
    ['instant', 'timestamp(6) null', [...CLOCKS.slice(1, -1), '0000-00-00'], TIMES],
    ['era', 'year', [0, 2024], DATES],
  ],
  postgres: [
    ...SHARED,
    ['free', 'numeric', [0, 1.234, 1.235, -0.5], NUMBERS],
    ['single', 'real', [0, '-0', 0.1, 1.23, 16777216, 'NaN', 'Infinity'], FLOATS],
    ['precise', 'float8', [0, '-0', 0.1, 1e300, 'NaN', '-Infinity'], FLOATS],
    ['blind', 'text collate blind', stored, STRINGS],
    ['pair', 'pair', ['(,)', '(1,)', '(1,2)'], STRINGS],
    ['flag', 'boolean', [true, false], ['true', 'false']],
    ['switch', 'bit(1)', [0, 1], ['true', 'false']],
    ['dated', 'date', [...DAYS, '0044-03-15 BC', '12345-01-01'], DATES],
    ['clock', 'timestamp', CLOCKS, TIMES],
    ['coarse', 'timestamp(0)', CLOCKS, TIMES],
    ['instant', 'timestamptz', CLOCKS, TIMES],
  ],
};
const PREPARATIONS = {
  mysql: "SET sql_mode = ''",
  postgres: `CREATE COLLATION blind (provider = icu, locale = 'und-u-ks-level1', deterministic = false);
    CREATE TYPE pair AS (a int, b int)`,
};

function conditionsOn(columns) {
  const leaf = fc.constantFrom(...columns).chain(([name, , , literals]) => {
    const literal = fc.constantFrom(...literals);
    const operator = fc.constantFrom('=', '<>', '<', '<=', '>', '>=', '<=>');
    return fc.oneof(
      {
        weight: 4,
        arbitrary: fc.tuple(operator, literal).map((parts) => `${name} ${parts.join(' ')}`),
      },
      fc.tuple(literal, operator).map((parts) => `${parts.join(' ')} ${name}`),
      fc.array(literal, { minLength: 1, maxLength: 3 }).map((list) => `${name} IN (${list})`),
      fc.constantFrom(`${name} IS NULL`, `${name} IS NOT NULL`, 'id % 2 = 0'),
    );
  });
  const side = fc.oneof(
    { weight: 3, arbitrary: leaf },
    leaf.map((condition) => `NOT (${condition})`),
  );
  const pair = fc.tuple(side, fc.constantFrom('AND', 'OR'), side).map((parts) => parts.join(' '));
  return fc.oneof(
    { weight: 3, arbitrary: side },
    pair,
    pair.map((both) => `NOT (${both})`),
  );
}

describeEachDatabase('pushing down', (database) => {
  const columns = COLUMNS[database.dialect].filter(
    ([, type]) => type !== 'uuid' || database.hasUuid,
  );
  const frame = (options) =>
    spark.read
      .format('jdbc')
      .options({ url: database.url, zeroDateTimeBehavior: 'convertToNull', ...options })
      .load();
  const table = (options) => frame({ dbtable: 'awkward', ...options });
  const pushed = async (dataFrame) => {
    const plan = await printed(() => dataFrame.explain());
    return [...plan.matchAll(/Pushed: (.*)/g)]
      .map(([, sql]) => sql.replace(/["`]/g, ''))
      .join('; ');
  };

  beforeAll(async () => {
    await database.query(PREPARATIONS[database.dialect]);
    await database.query(
      `CREATE TABLE awkward (id int, ${columns.map(([name, type]) => `${name} ${type}`)})`,
    );
    for (let id = 0; id < 40; id++) {
      const values = [id, ...columns.map(([, , held]) => held[id % (held.length + 1)] ?? null)];
      const marks = values.map((_, at) => (database.dialect === 'mysql' ? '?' : `$${at + 1}`));
      await database.query(`INSERT INTO awkward VALUES (${marks})`, values);
    }
    // An index has its own ways of comparing.
    const indexes = columns.map(([name]) => `CREATE INDEX by_${name} ON awkward (${name})`);
    await database.query(indexes.join(';'));
  });

  it.each([
    ['whole >= 5 OR whole IS NULL', '(whole >= 5 OR whole IS NULL)'],
    ["dated >= '2024-03-01'", "dated >= '2024-03-01'"],
    ["instant >= '2024-03-01 10:00:00.5'", "instant >= '2024-03-01 09:00:00.5'"],
    ["clock >= TIMESTAMP'2024-03-01 10:00:00Z'", "clock >= '2024-03-01 11:00:00'"],
    ["NOT (small < 2.5 OR words <> 'it\\'s')", "small >= 2.5 AND words = 'it''s'"],
    ["small IN (1, 1 + 1) AND words > 'a'", 'small IN (1, 2)'],
  ])('sends %s', async (condition, sql) => {
    expect((await pushed(table().filter(condition).select('id'))).split(' WHERE ')[1]).toBe(sql);
  });

  it('sends a cursor of decimals or of times without a zone', async () => {
    const since = (name, literal) =>
      pushed(
        table({ preferTimestampNTZ: true }).filter(`${name} >= ${literal} OR ${name} IS NULL`),
      );
    expect(await since('amount', '1.23')).toMatch(
      /WHERE \(amount (>= 1.23|> 1.22) OR amount IS NULL/,
    );
    expect(await since('clock', "TIMESTAMP_NTZ'2024-03-01 10:00:00'")).toContain(
      "WHERE (clock >= '2024-03-01 10:00:00' OR ",
    );
  });

  it('sends columns, filters and limits through views and projections', async () => {
    table().selectExpr('id AS n', 'small AS s', 'words').createOrReplaceTempView('renamed');
    const query = spark.sql(
      'SELECT n + 1 FROM (SELECT * FROM renamed) WHERE s = 2 LIMIT 2 OFFSET 1',
    );
    expect(await pushed(query)).toBe('SELECT id, small WHERE small = 2 LIMIT 3');
    expect(await query.collect()).toHaveLength(2);
    expect(await pushed(table().groupBy().count())).toBe('SELECT 1');
    expect(await table().count()).toBe(40);
  });

  it('sends a limit only below filters that are exact', async () => {
    const ids = (dataFrame) => pushed(dataFrame.select('id').limit(1));
    expect(await ids(table().filter("words = 'A'"))).toBe("SELECT id, words WHERE words = 'A'");
    expect(await ids(table().filter('id > 3 AND id % 7 = 0'))).toBe('SELECT id WHERE id > 3');
    expect(await ids(table().orderBy('id'))).toBe('SELECT id');
    expect(await ids(table().limit(5).filter('id > 3'))).toBe('SELECT id LIMIT 5');
    const shared = table().select('id');
    expect(await shared.limit(1).union(shared).count()).toBe(41);
  });

  it('sends nothing that is turned off, or that a declared type would compare differently', async () => {
    const some = (options) => pushed(table(options).select('id').filter("id > '9'").limit(1));
    expect(await some({ pushDownLimit: false })).toBe('SELECT id WHERE id > 9');
    expect(await some({ pushDownPredicate: false })).toBe('SELECT id');
    expect(await some({ customSchema: 'id string' })).toBe('SELECT id');
  });

  it('really leaves the other rows and columns on the server', async () => {
    const narrow = table({ customSchema: 'whole int, small tinyint' });
    await expect(narrow.select('whole').collect()).rejects.toThrow('column "whole" is int');
    expect(await valuesOf(narrow.filter('id = 1').select('whole'))).toEqual([[1]]);
  });

  it('filters a query, and keeps its order', async () => {
    const plain = frame({ query: 'select id, small from awkward' }).filter('id > 36');
    expect(await pushed(plain)).toBe('SELECT id, small WHERE id > 36');
    const sorted = frame({ query: 'select id, small from awkward order by id desc' });
    expect(await valuesOf(sorted.filter('id > 36').select('id').limit(2))).toEqual([[39], [38]]);
  });

  it('filters a computed decimal by the digits that are read', async () => {
    const thirds = frame({
      query: 'select round(id / 3.0, 4) as a, id / 3.0 as b from awkward',
      customSchema: 'b decimal(38,20)',
    });
    const [[, third]] = await valuesOf(thirds.filter('a = 0.3333'));
    expect(await thirds.filter(`b = ${third}`).count()).toBe(1);
  });

  it.each([
    [{}, 1],
    [
      {
        preferTimestampNTZ: true,
        customSchema: 'small decimal(7,1), whole string, amount double, dated timestamp_ntz',
      },
      2,
    ],
  ])(
    'gives the rows that the engine alone gives, with %j',
    async (options, seed) => {
      const remote = table(options);
      const local = table({ ...options, pushDownPredicate: false, pushDownLimit: false }).cache();
      const ids = (dataFrame) =>
        valuesOf(dataFrame.select('id')).then(
          (rows) => rows.flat().sort((left, right) => left - right),
          (error) => error.errorClass,
        );
      let compared = 0;
      await fc.assert(
        fc.asyncProperty(conditionsOn(columns), async (condition) => {
          const expected = await ids(local.filter(condition));
          if (Array.isArray(expected)) {
            // A limit that leaves no room shows a filter that is taken for exact, and is not.
            expect(await ids(remote.filter(condition).limit(Math.max(expected.length, 1)))).toEqual(
              expected,
            );
            compared++;
          }
        }),
        { seed: Number(process.env.SEED ?? seed), numRuns: Number(process.env.RUNS ?? 40) },
      );
      expect(compared).toBeGreaterThan(30);
    },
    600_000,
  );
});
