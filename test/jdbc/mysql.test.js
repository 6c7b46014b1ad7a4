import { expect, it, vi } from 'vitest';
import { describeMysql, isMariaDb } from '../support/databases.js';
import { read, rowsOf, scan, stage, useMysql, write } from './harness.js';

const UUID = '123e4567-e89b-12d3-a456-426614174000';

describeMysql('MySQL', () => {
  const database = useMysql();
  const column = (type, ...literals) =>
    database.query(
      `SET sql_mode = ''; DROP TABLE IF EXISTS t; CREATE TABLE t (v ${type});
      ${literals.map((literal) => `INSERT INTO t VALUES (${literal});`).join('')}`.trim(),
    );
  const texts = async (options) => (await read(database.table('t', options))).texts.flat();

  it.each([
    ['tinyint', '-128', 'tinyint', '-128'],
    ['tinyint unsigned', '255', 'smallint', '255'],
    ['smallint unsigned', '65535', 'int', '65535'],
    ['mediumint', '-8388608', 'int', '-8388608'],
    ['mediumint unsigned', '16777215', 'int', '16777215'],
    ['int(12) zerofill', '4294967295', 'bigint', '4294967295'],
    ['bigint', '-9223372036854775808', 'bigint', '-9223372036854775808'],
    ['bigint unsigned', '18446744073709551615', 'decimal(20,0)', '18446744073709551615'],
    ['decimal(18,3)', '-12.345', 'decimal(18,3)', '-12.345'],
    ['decimal(5,5) unsigned', '0.00001', 'decimal(5,5)', '0.00001'],
    ['decimal(65,30)', '1.5', 'decimal(38,18)', '1.500000000000000000'],
    ['float', '16777215', 'float', '1.6777215E7'],
    ['float unsigned', '0.5', 'double', '0.5'],
    ['double', '0.30000000000000004', 'double', '0.30000000000000004'],
    ['bit(1)', '1', 'boolean', 'true'],
    ['bit(12)', '258', 'binary', '[01 02]'],
    ['char(5)', "'é'", 'string', 'é'],
    ['varchar(5) character set latin1', "'€ü'", 'string', '€ü'],
    ['text collate utf8mb4_bin', "'😀\\0'", 'string', '😀\0'],
    ["enum('it''s', 'b')", "'it''s'", 'string', "it's"],
    ["set('a', 'b')", "'b,a'", 'string', 'a,b'],
    ['json', `'{"n": 9007199254740993}'`, 'string', '{"n": 9007199254740993}'],
    ...(isMariaDb ? [['uuid', `'${UUID}'`, 'string', UUID]] : []),
    ['binary(2)', "x'00ff'", 'binary', '[00 FF]'],
    ['blob', "''", 'binary', '[]'],
    ['date', "'0001-01-01'", 'date', '0001-01-01'],
    ['year', '2024', 'date', '2024-01-01'],
    ['datetime(6)', "'9999-12-31 23:59:59.000001'", 'timestamp', '9999-12-31 23:59:59.000001'],
    ['timestamp(3) null', "'2024-03-01 00:00:00.05'", 'timestamp', '2024-03-01 00:00:00.05'],
    ['time(2)', "'-838:59:58.05'", 'string', '-838:59:58.05'],
  ])('reads %s, and writes it back', async (stored, literal, type, text) => {
    await column(stored, literal, 'NULL');
    const before = await database.query('SELECT hex(v), concat(v) FROM t');
    expect(await read(database.table('t'))).toMatchObject({
      types: [type],
      texts: [[text], ['NULL']],
    });
    expect((await read({ url: database.url, query: 'select * from t' })).texts[0]).toEqual([text]);
    await write(database.table('t', { mode: 'overwrite' }), await scan(database.table('t')));
    expect(await database.query('SELECT hex(v), concat(v) FROM t')).toEqual(before);
  });

  it('reads expressions by their own types', async () => {
    const query = `select 1 as a, 1.50 as b, null as c, 1/3 as d, 1e0/3 as e, date '2024-03-01' as f`;
    expect((await read({ url: database.url, query })).texts).toEqual([
      ['1', '1.50', 'NULL', '0.3333', '0.3333333333333333', '2024-03-01'],
    ]);
  });

  it('refuses a computed BIT, which the server sends in another form', async () => {
    await column('bit(12)', '258');
    const select = (expression) =>
      read({ url: database.url, query: `select ${expression} as m from t` });
    for (const expression of ['max(v)', 'coalesce(v, v)']) {
      await expect(select(expression)).rejects.toThrow(/computed BIT .*"m" is not supported/);
    }
    expect((await select('cast(max(v) as unsigned)')).texts).toEqual([['258']]);
  });

  it('reads the bits of a view that computes them', async () => {
    await column('bit(64)', '258', '~0');
    await database.query('CREATE VIEW computed AS SELECT coalesce(v, v) AS v FROM t');
    expect((await read(database.table('computed'))).texts.flat()).toEqual([
      '[00 00 00 00 00 00 01 02]',
      '[FF FF FF FF FF FF FF FF]',
    ]);
  });

  it('reads TINYINT(1) as a number unless told otherwise', async () => {
    await column('tinyint(1)', 0, 1, 2, -1, 'NULL');
    expect(await texts()).toEqual(['0', '1', '2', '-1', 'NULL']);
    await expect(texts({ tinyInt1isBit: 'true' })).rejects.toThrow(
      'row 3: column "v" is boolean, but the value is 2',
    );
    await column('tinyint(1)', 0, 1);
    expect(await texts({ tinyInt1isBit: true })).toEqual(['false', 'true']);
  });

  it.each(['date', 'datetime(6)', 'timestamp null', 'year'])('handles a zero %s', async (type) => {
    await column(type, 0);
    await expect(texts()).rejects.toThrow(/row 1: column "v" .*\n.*convertToNull/);
    expect(await texts({ zeroDateTimeBehavior: 'convertToNull' })).toEqual(['NULL']);
  });

  it('reads a date without a day only as a string', async () => {
    await column('date', "'2024-02-00'");
    await expect(texts({ zeroDateTimeBehavior: 'convertToNull' })).rejects.toThrow('"2024-02-00"');
    expect(await texts({ schema: 'v string' })).toEqual(['2024-02-00']);
  });

  it('reads a decimal of more than 38 digits only as a string', async () => {
    const digits = `${'9'.repeat(35)}.${'1'.repeat(30)}`;
    await column('decimal(65,30)', digits);
    await expect(texts()).rejects.toThrow('row 1: column "v" is decimal(38,18)');
    expect(await texts({ schema: 'v string' })).toEqual([digits]);
  });

  // MySQL does not let such text in.
  it.runIf(isMariaDb)('refuses text that is not UTF-8', async () => {
    await column('text', "x'eda080'");
    await expect(texts()).rejects.toThrow('row 1: column "v" is string');
  });

  it('refuses geometry by name, unless the schema leaves it out', async () => {
    await database.query(
      'CREATE TABLE shapes (id int, shape point); INSERT INTO shapes (id) VALUES (1)',
    );
    await expect(scan(database.table('shapes'))).rejects.toThrow(
      'the type geometry of column "shape" is not supported',
    );
    expect((await read(database.table('shapes', { schema: 'id int' }))).rows).toEqual([[1]]);
  });

  it.each(['Asia/Tokyo', 'America/Los_Angeles'])('reads a DATE alike in %s', async (zone) => {
    await column('date', "'2024-03-01'");
    vi.stubEnv('TZ', zone);
    const dates = await texts({ zone }).finally(() => vi.unstubAllEnvs());
    expect(dates).toEqual(['2024-03-01']);
  });

  it('takes TIMESTAMP as an instant, and DATETIME as a clock in the session zone', async () => {
    const zone = 'Europe/Berlin';
    await database.query('CREATE TABLE times (a timestamp NULL, b datetime)');
    const rows = (text) => rowsOf('a timestamp, b timestamp', [[text, text]]);
    await write(database.table('times', { zone }), rows('2024-07-01T10:00:00Z'));
    expect(await database.values('SELECT * FROM times')).toEqual([
      '2024-07-01 10:00:00',
      '2024-07-01 12:00:00',
    ]);
    const [times] = (await read(database.table('times', { zone }))).rows;
    expect(times.map((time) => time.toJSON())).toEqual(Array(2).fill('2024-07-01T10:00:00Z'));
    await expect(
      stage(database.table('times', { zone }), rows('2024-10-27T01:30:00Z')),
    ).rejects.toThrow(/column "b" .*\n.*skip or repeat/);
  });

  it('never moves a DATETIME that the session zone skips', async () => {
    const zone = 'Europe/Berlin';
    await column('datetime', "'2024-03-31 02:30:00'");
    await expect(texts({ zone })).rejects.toThrow('preferTimestampNTZ');
    expect(await texts({ zone, preferTimestampNTZ: true })).toEqual(['2024-03-31 02:30:00']);
  });

  it.each([
    ["enum('a', 'b')", 'string', '1'],
    ["enum('a', 'b')", 'string', 'A'],
    ["set('a', 'b')", 'string', '3'],
    ['binary(3)', 'binary', Uint8Array.of(1)],
    ['bit(4)', 'binary', Uint8Array.of(16)],
    ['year', 'int', 24],
    ['year', 'date', '2024-03-01'],
    ['float(5,2)', 'float', 1.239],
    ['double', 'double', NaN],
    ['tinyint unsigned', 'int', -1],
    ['tinytext', 'string', `a${' '.repeat(300)}`],
    ['text character set latin1', 'string', '😀'],
    ['timestamp null', 'timestamp', '1960-01-01 00:00:00'],
    ['timestamp not null', 'timestamp', null],
    ['date', 'date', '+10000-01-01'],
  ])('refuses to change a value: into %s from %s', async (stored, type, value) => {
    await column(stored);
    await expect(stage(database.table('t'), rowsOf(`v ${type}`, [[value]]))).rejects.toThrow(
      /row 1: .*column .*["'`]v["'`]/,
    );
    expect(await database.values('SELECT v FROM t')).toEqual([]);
  });

  it('keeps a zero in an auto-increment column', async () => {
    await column('int auto_increment primary key');
    await write(database.table('t'), rowsOf('v int', [[0], [null]]));
    expect(await texts()).toEqual(['0', '1']);
  });

  it.each(['MyISAM', 'MEMORY', ...(isMariaDb ? ['Aria'] : [])])(
    'refuses a table that is %s',
    async (engine) => {
      await column('int', 1);
      await database.query(`ALTER TABLE t ENGINE=${engine}`);
      await expect(
        stage(database.table('t', { mode: 'overwrite' }), rowsOf('v int', [])),
      ).rejects.toThrow(`its engine, ${engine}, cannot undo a failed write`);
      expect(await texts()).toEqual(['1']);
    },
  );

  it('stays within max_allowed_packet, and counts rows across statements', async () => {
    const rows = Array.from({ length: 20_000 }, () => ['é'.repeat(512)]);
    await column('text');
    expect(await write(database.table('t'), rowsOf('v string', rows))).toBe(20_000);
    const withLast = (size) => rowsOf('v string', [...rows.slice(0, 3000), ['x'.repeat(size)]]);
    await expect(stage(database.table('t'), withLast(5e6))).rejects.toThrow(
      /row 3001: .* max_allowed_packet is 4194304/,
    );
    await expect(stage(database.table('t'), withLast(4e6))).rejects.toThrow(
      'row 3001: Data too long',
    );
    expect(await database.values('SELECT sum(length(v)) FROM t')).toEqual(['20480000']);
  });

  it('creates utf8mb4 tables in a latin1 database', async () => {
    const table = `${database.name}_latin.t`;
    await database.query(`CREATE DATABASE ${database.name}_latin CHARACTER SET latin1`);
    await write(database.table(table), rowsOf('v string', [['😀']]));
    expect(await database.values(`SELECT v FROM ${table}`)).toEqual(['😀']);
  });

  it('lets only the first of two writes create a table', async () => {
    const first = await stage(database.table('raced'), rowsOf('v int', [[1]]));
    const second = await stage(database.table('raced'), rowsOf('v int', [[2]]));
    await first.commit();
    await expect(second.commit()).rejects.toThrow('already exists');
    expect(await database.values('SELECT v FROM raced')).toEqual([1]);
    expect((await database.tables()).join()).not.toContain('millrace_stage');
  });
});
