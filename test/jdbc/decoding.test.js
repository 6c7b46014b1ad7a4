/** The fast ways of reading a column, held against the text that the server itself gives. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { folder, sharedSession, valuesOf } from '../support/session.js';
import { describeEachDatabase, read } from './harness.js';

const spark = sharedSession();

const digits = (most) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`));
const decimals = (whole, scale) =>
  fc
    .tuple(fc.constantFrom('', '-'), digits(whole), digits(scale))
    .map(([sign, left, right]) => `${sign}${left}.${right}`);
const times = fc
  .tuple(
    fc.date({ min: new Date('0001-01-01Z'), max: new Date('9999-12-30Z'), noInvalidDate: true }),
    digits(3),
  )
  .map(([date, micros]) => date.toISOString().replace('T', ' ').replace('Z', micros));
const plainly = (text) => (text.includes('.') ? text.replace(/\.?0*$/, '') : text);

describeEachDatabase('decoding', (database) => {
  const isMysql = database.dialect === 'mysql';

  it('gives the digits that the server has', async () => {
    const columns = [
      ['bigint', fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })],
      ['integer', fc.integer()],
      ['decimal(4,2)', decimals(2, 2)],
      ['decimal(15,3)', decimals(9, 3)],
      ['decimal(18,9)', decimals(9, 9)],
      ['decimal(38,18)', decimals(6, 6)],
      [isMysql ? 'decimal(38,18)' : 'numeric', decimals(20, 18)],
      ['date', times.map((time) => time.slice(0, 10))],
      [isMysql ? 'datetime(6)' : 'timestamp', times],
      ['text', fc.stringMatching(/^[a-zé😀]{0,300}$/u)],
    ];
    const record = fc.tuple(
      ...columns.map(([, values]) =>
        fc.option(
          values.map((value) => `'${value}'`),
          { nil: 'NULL' },
        ),
      ),
    );
    await database.query(`CREATE TABLE varied (${columns.map(([type], at) => `c${at} ${type}`)});
      INSERT INTO varied VALUES ${fc.sample(record, { seed: 1, numRuns: 400 }).map((row) => `(${row})`)}`);
    const asTexts = columns.map(
      (_, at) => `cast(c${at} as ${isMysql ? 'char' : 'text'}) as t${at}`,
    );
    const expected = (await database.query(`SELECT ${asTexts} FROM varied`)).map((row) =>
      Object.values(row).map((text) => plainly(text ?? 'NULL')),
    );
    const strings = columns.map((_, at) => `c${at} string`).join();
    // A batch of one row takes the fast way whenever its value allows that, and strings never do.
    for (const options of [
      {},
      { fetchsize: 1 },
      { customSchema: strings },
      { zone: 'Asia/Kolkata' },
    ]) {
      const { texts } = await read(database.table('varied', options));
      expect(texts.map((row) => row.map(plainly))).toEqual(expected);
    }
  });

  it('takes awkward names and values to a file', async () => {
    const name = 'a`b"c; drop table x';
    const [quoted, order, types, bytes] = isMysql
      ? ['`a``b"c; drop table x`', '`order`', ['bigint unsigned', 'blob'], (hex) => `x'${hex}'`]
      : ['"a`b""c; drop table x"', '"order"', ['numeric(20)', 'bytea'], (hex) => `'\\x${hex}'`];
    await database.query(`CREATE TABLE ${quoted} (${quoted} ${types[0]}, ${order} ${types[1]});
      INSERT INTO ${quoted} VALUES (18446744073709551615, ${bytes('00ff5c0a09')}), (2, ${bytes('')}), (1, NULL), (0, NULL)`);
    const path = folder()('out');
    const table = spark.read.jdbc(database.url, name, name, 0, 4, 2);
    await table.filter('`a``b"c; drop table x` > 0').write.parquet(path);
    const found = spark.read
      .parquet(path)
      .toDF('n', 'b')
      .orderBy('n')
      .selectExpr('typeof(n)', 'string(n)', 'hex(b)');
    expect(await valuesOf(found)).toEqual([
      ['decimal(20,0)', '1', null],
      ['decimal(20,0)', '2', ''],
      ['decimal(20,0)', '18446744073709551615', '00FF5C0A09'],
    ]);
  });

  it('keeps the order of a query on the way to a file', async () => {
    const query = `select n from (${database.series(200_000)}) s order by n desc`;
    const path = folder()('out');
    const numbers = spark.read.format('jdbc').options({ url: database.url, query }).load();
    await numbers.filter('n % 3 > 0').limit(130_000).write.parquet(path);
    const ranked = spark.read
      .parquet(path)
      .selectExpr('n', 'lag(n) OVER (ORDER BY monotonically_increasing_id()) AS before');
    expect(await ranked.filter('before - n IN (1, 2)').count()).toBe(129_999);
  });

  it('gives some columns other types with customSchema', async () => {
    const query = 'select 1 as id, 2.5 as score';
    const custom = (customSchema) => read({ url: database.url, query, customSchema });
    expect(await custom('SCORE double')).toMatchObject({
      names: ['id', 'score'],
      types: ['int', 'double'],
      rows: [[1, 2.5]],
    });
    await expect(custom('score int')).rejects.toThrow('row 1: column "score" is int');
    await expect(custom('scor int')).rejects.toThrow('Did you mean "score"?');
  });

  it.runIf(isMysql)('reads rows that take several packets', async () => {
    // With the rest of its row, the first value fills a packet exactly.
    const sizes = [0xffffff - 2 - 5 * 4 - 4 * 3_500_000, 3_500_000, 1];
    const fillers = [...'abcd'].map((letter) => `repeat('${letter}', 3500000) as ${letter}`);
    const parts = sizes.map((size) => `select ${size} as size`).join(' union all ');
    const { rows } = await read({
      url: database.url,
      query: `select ${fillers}, repeat('e', size) as e from (${parts}) s`,
    });
    expect(
      rows.map((row) => row[3] === 'd'.repeat(3_500_000) && /^e+$/.test(row[4]) && row[4].length),
    ).toEqual(sizes);
  });

  it.runIf(isMysql)('reads text of any character set', async () => {
    const texts = { utf16: '😀é', sjis: '表示', cp1251: 'Жук', utf8mb3: 'é€' };
    const items = Object.entries(texts).map(
      ([name, text]) => `convert('${text}' using ${name}) as in_${name}`,
    );
    await database.query(`CREATE TABLE worded AS SELECT ${items}`);
    expect((await read(database.table('worded'))).rows).toEqual([Object.values(texts)]);
  });

  it.runIf(!isMysql)('reads a database that is not UTF-8', async () => {
    const inDatabase = async (encoding) => {
      await database.query(
        `CREATE DATABASE ${database.name}_${encoding} ENCODING ${encoding} TEMPLATE template0`,
      );
      const query = "select convert_from('\\xe980', getdatabaseencoding()) as v";
      return read({ url: `${database.url}_${encoding}`, query });
    };
    expect((await inDatabase('win1252')).rows).toEqual([['é€']]);
    await expect(inDatabase('sql_ascii')).rejects.toThrow(
      'invalid byte sequence for encoding "UTF8"',
    );
  });

  it.runIf(!isMysql)('reads other types as the text that psql shows', async () => {
    const query = `select '10.0.0.1'::inet as a, row(null, null) as b, int4range(1, 3) as c, '{"b":1, "a":2}'::jsonb as d, 4294967295::oid as e, 'x'::"char" as f, null::point as g`;
    expect((await read({ url: database.url, query })).texts).toEqual([
      ['10.0.0.1', '(,)', '[1,3)', '{"a": 2, "b": 1}', '4294967295', 'x', 'NULL'],
    ]);
  });
});
