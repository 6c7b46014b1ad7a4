import { expect, it } from 'vitest';
import { describeEachLoad, read, rowsOf, scan, stage, write } from './harness.js';

const pairs = (...rows) => rowsOf('id int, v string', rows);
const versions = (...rows) => rowsOf('id int, v string, seen int', rows);
const codes = (...rows) => rowsOf('code string, seen int', rows);

describeEachLoad('upsert', (database) => {
  const into = (table, options) =>
    database.target(table, { mode: 'upsert', keys: 'id', ...options });
  const contents = (table) => database.rows(`SELECT * FROM ${table} ORDER BY 1`);

  it('creates the table with its key, then changes and adds rows at the commit', async () => {
    expect(await write(into('plain'), pairs([1, 'a'], [2, 'b']))).toBe(2);
    const staged = await stage(into('plain'), pairs([2, 'B'], [3, null]));
    expect(await contents('plain')).toEqual([
      [1, 'a'],
      [2, 'b'],
    ]);
    await staged.commit();
    expect(await write(into('plain'), pairs())).toBe(0);
    expect(await contents('plain')).toEqual([
      [1, 'a'],
      [2, 'B'],
      [3, null],
    ]);
    await expect(database.query('INSERT INTO plain (id) VALUES (1)')).rejects.toThrow(/duplicate/i);
  });

  it('leaves alone the columns that the rows lack, and needs no index', async () => {
    await database.query(
      `CREATE TABLE partial (id int, v text, kept int NOT NULL); INSERT INTO partial VALUES (1, 'a', 7)`,
    );
    await write(into('partial'), pairs([1, 'b']));
    await expect(stage(into('partial'), pairs([1, 'c'], [2, 'c']))).rejects.toThrow(
      /row 2: .*kept/,
    );
    expect(await contents('partial')).toEqual([[1, 'b', 7]]);
    await database.query(`INSERT INTO partial VALUES (1, 'twin', 8)`);
    await expect(stage(into('partial'), pairs([1, 'c']))).rejects.toThrow(
      'row 1: the table has 2 rows with the key id = 1',
    );
  });

  it('never reaches a row through another unique index', async () => {
    await database.query(
      `CREATE TABLE two (id int PRIMARY KEY, v varchar(9) UNIQUE); INSERT INTO two VALUES (1, 'taken')`,
    );
    await expect(stage(into('two'), pairs([3, 'free'], [2, 'taken']))).rejects.toThrow(
      /row 2: duplicate/i,
    );
    expect(await contents('two')).toEqual([[1, 'taken']]);
  });

  it('refuses a NULL key, a repeated key and an unknown one', async () => {
    await expect(stage(into('never'), pairs([1, 'a'], [null, 'b']))).rejects.toThrow(
      'row 2: column "id" is a key, but the value is NULL',
    );
    await expect(stage(into('never'), pairs([7, 'a'], [1, 'b'], [7, 'a']))).rejects.toThrow(
      'row 1: the key id = 7 is also that of row 3',
    );
    await expect(stage(into('never', { keys: 'idd' }), pairs())).rejects.toThrow(
      'Did you mean "id"',
    );
    expect((await database.tables()).join()).not.toMatch(/never|millrace/);
  });

  it('takes the latest row of each key, counting the stored one', async () => {
    const options = into('latest', { latestBy: 'seen' });
    await write(
      options,
      versions(
        [1, 'new', 5],
        [1, 'old', 4],
        [1, 'none', null],
        [2, 'b', 5],
        [2, 'b', 5],
        [3, 'c', null],
        [4, 'd', 1],
      ),
    );
    await write(
      options,
      versions([1, 'late', 3], [2, 'same', 5], [3, 'dated', 1], [4, 'none', null]),
    );
    expect(await contents('latest')).toEqual([
      [1, 'new', 5],
      [2, 'same', 5],
      [3, 'dated', 1],
      [4, 'd', 1],
    ]);
    for (const rival of ['A', 'a ', null]) {
      await expect(
        stage(options, versions([1, 'x', 1], [1, 'a', 9], [1, rival, 9])),
      ).rejects.toThrow(/row 2: the key id = 1 .* latest "seen" differ/);
    }
  });

  it('keeps keys apart that differ in case, spaces or accents, in a table that it creates', async () => {
    const long = 'x'.repeat(320);
    const keys = ['a', 'A', 'a ', 'á', '', `${long}1`, `${long}2`];
    const rows = (seen) =>
      rowsOf(
        'code string, bytes binary, seen int',
        keys.map((key) => [key, Uint8Array.of(0), seen]),
      );
    await write(into('apart', { keys: ['code', 'bytes'] }), rows(1));
    await write(into('apart', { keys: 'CODE, bytes' }), rows(2));
    expect(await database.values('SELECT seen FROM apart')).toEqual(keys.map(() => 2));
  });

  it('never merges keys that only the table takes for equal', async () => {
    await database.query(
      database.dialect === 'mysql'
        ? 'CREATE TABLE lax (code varchar(9) COLLATE utf8mb4_general_ci PRIMARY KEY, seen int)'
        : 'CREATE EXTENSION citext; CREATE TABLE lax (code citext PRIMARY KEY, seen int)',
    );
    const options = into('lax', { keys: 'code', latestBy: 'seen' });
    await write(options, codes(['a', 1]));
    for (const twin of database.dialect === 'mysql' ? ['A', 'a ', 'á'] : ['A']) {
      await expect(stage(options, codes([twin, 2]))).rejects.toThrow(
        `cannot tell the key code = "${twin}" from code = "a", which it holds`,
      );
      await expect(stage(options, codes(['a', 2], [twin, 3]))).rejects.toThrow(
        `cannot tell the key code = "a" from code = "${twin}" in row 2`,
      );
    }
    expect(await contents('lax')).toEqual([['a', 1]]);
  });

  it("never merges keys through their type's normal form", async () => {
    await database.query('CREATE TABLE padded (code char(3), seen int)');
    const options = { keys: 'code', latestBy: 'seen' };
    await expect(stage(into('padded', options), codes(['a', 1], ['a ', 2]))).rejects.toThrow(
      'row 2: column "code" is a key of type char',
    );
  });

  it.runIf(database.hasUuid)('never merges two spellings of a UUID', async () => {
    await database.query('CREATE TABLE ids (code uuid, seen int)');
    const options = { keys: 'code', latestBy: 'seen' };
    const id = '123e4567-e89b-12d3-a456-426614174000';
    await expect(
      stage(into('ids', options), codes([id, 1], [id.toUpperCase(), 2])),
    ).rejects.toThrow('cannot tell the key');
    await write(into('ids', options), codes([id, 1], [id, 2]));
    await write(into('ids', options), codes([id, 3]));
    expect(await contents('ids')).toEqual([[id, 3]]);
  });

  it.each(['upsert', 'scd2'])(
    'lets two of %s take turns, also at creating the table',
    async (mode) => {
      const options = into(`turns_${mode}`, { mode });
      await Promise.all([1, 2].map(() => write(options, pairs([1, 'a']))));
      await database.query(`CREATE TABLE bare_${mode} AS SELECT * FROM turns_${mode}`);
      const bare = into(`bare_${mode}`, { mode });
      await Promise.all([1, 2, 3].map(() => write(bare, pairs([1, 'a'], [2, 'b']))));
      expect(await database.values(`SELECT id FROM bare_${mode} ORDER BY id`)).toEqual([1, 2]);
    },
  );

  it('sees a change in a value of any type', async () => {
    const ddl = 'id int, b boolean, f float, d decimal(9,2), x binary, t timestamp, day date';
    const first = [true, 0.5, '1.00', Uint8Array.of(1), '2024-01-01 00:00:00', '2024-01-01'];
    const second = [false, 0.25, '1.01', Uint8Array.of(1, 0), '2024-01-01 00:00:00.000001', null];
    const changed = first.map((_, id) => [id, ...first.with(id, second[id])]);
    const options = into('typed', { latestBy: 'd' });
    await write(
      options,
      rowsOf(
        ddl,
        first.map((_, id) => [id, ...first]),
      ),
    );
    await write(options, rowsOf(ddl, [...changed, ...changed]));
    await write(database.target('expected'), rowsOf(ddl, changed));
    const rowsIn = async (table) =>
      (await read({ url: database.url, query: `SELECT * FROM ${table} ORDER BY id` })).texts;
    expect(await rowsIn('typed')).toEqual(await rowsIn('expected'));
  });

  it('commits a ledger with no rows', async () => {
    await write(into('tracked', { ledger: { before: undefined, after: 'one' } }), pairs([1, 'a']));
    await write(into('tracked', { ledger: { before: 'one', after: 'two' } }), pairs());
    await expect(
      write(into('tracked', { ledger: { before: 'one', after: 'three' } }), pairs([1, 'b'])),
    ).rejects.toThrow('another run');
    expect(await database.values('SELECT content FROM millrace_state')).toEqual(['two']);
    expect(await contents('tracked')).toEqual([[1, 'a']]);
  });
});

describeEachLoad('scd2', (database) => {
  const into = (table, options) => database.target(table, { mode: 'scd2', keys: 'id', ...options });

  it('makes a version for each change, all at one instant', async () => {
    await write(
      into('history'),
      pairs([1, 'same'], [2, 'case'], [3, null], [4, 'gone'], [5, null], [6, 'pad']),
    );
    await write(
      into('history'),
      pairs([1, 'same'], [2, 'CASE'], [3, 'set'], [5, null], [6, 'pad '], [7, 'new']),
    );
    const rows = await database.rows('SELECT * FROM history ORDER BY id, valid_from');
    const [first, second] = [rows[0][2], rows.at(-1)[2]];
    expect(first < second).toBe(true);
    expect(rows).toEqual([
      [1, 'same', first, null],
      [2, 'case', first, second],
      [2, 'CASE', second, null],
      [3, null, first, second],
      [3, 'set', second, null],
      [4, 'gone', first, null],
      [5, null, first, null],
      [6, 'pad', first, second],
      [6, 'pad ', second, null],
      [7, 'new', second, null],
    ]);
  });

  it('finds no change in what it has read, whatever the type, and carries it into a new version', async () => {
    const values = {
      'time(2)': "'10:00:00.05'",
      json: `'{"n":  9007199254740993}'`,
      'float(24)': '0.1',
      'char(3)': "'é'",
      ...(database.hasUuid && { uuid: "'123e4567-e89b-12d3-a456-426614174000'" }),
      ...(database.dialect === 'mysql'
        ? {
            year: '2024',
            'bit(12)': '258',
            "enum('b', 'a')": "'a'",
            "set('a', 'b')": "'a,b'",
            'bigint unsigned': '~0',
            'text CHARSET latin1': "'ü'",
            'binary(2)': "x'00ff'",
            'timestamp(3) NULL ON UPDATE now(3)': "'2024-03-01 10:00:00.5'",
          }
        : {
            'text[]': `'{"a,b",NULL,"\\\\"}'`,
            jsonb: `'{"b": 1}'`,
            interval: "'1 mon'",
            numeric: '1.5',
            'bit(3)': "'010'",
            xml: "'<a/>'",
          }),
    };
    const columns = Object.keys(values).map((type, at) => `c${at} ${type}`);
    const names = columns.map((_, at) => `c${at}`).join(', ');
    await database.query(`CREATE TABLE kinds (id int, turn int, ${columns.join(', ')}, valid_from timestamp(6) NULL, valid_to timestamp(6) NULL);
      INSERT INTO kinds VALUES (1, 1, ${Object.values(values).join(', ')}, '2024-01-01', NULL)`);
    const current = (turn) => ({
      url: database.url,
      query: `SELECT id, ${turn} AS turn, ${names} FROM kinds`,
    });
    const { texts } = await read(current(1));
    await write(into('kinds'), await scan(current(1)));
    expect((await read(current(1))).texts).toEqual(texts);
    await write(into('kinds'), await scan(current(2)));
    expect((await read(current(1))).texts).toEqual([...texts, ...texts]);
  });

  it('takes other names and coarse columns, and passes over a late row', async () => {
    await database.query(
      `CREATE TABLE coarse (id int, v text, seen int, since timestamp(1) NOT NULL, till timestamp(1) NULL, PRIMARY KEY (id, since))`,
    );
    const options = into('coarse', { validFrom: 'since', validTo: 'till', latestBy: 'seen' });
    for (const seen of [1, 3, 2, 4]) {
      await write(options, versions([1, 'a', seen]));
    }
    expect(
      await database.values(
        'SELECT seen FROM coarse WHERE since < till OR till IS NULL ORDER BY since',
      ),
    ).toEqual([1, 3, 4]);
  });

  it.each([
    ['id int, v text', 'needs a timestamp column "valid_from", but the table has none'],
    ['id int, v text, valid_from date, valid_to date', 'but it is date'],
    [
      'id int PRIMARY KEY, v text, valid_from timestamp NULL, valid_to timestamp NULL',
      '(id) is unique',
    ],
    [
      'id int, v text, valid_from timestamp NULL, valid_to timestamp NOT NULL',
      'marks the current version with NULL',
    ],
  ])('refuses the table (%s)', async (columns, message) => {
    await database.query(`DROP TABLE IF EXISTS unfit; CREATE TABLE unfit (${columns})`);
    await expect(stage(into('unfit'), pairs([1, 'a']))).rejects.toThrow(message);
  });

  it('never ends a version before its start', async () => {
    await write(into('future'), pairs([1, 'a']));
    await database.query(`UPDATE future SET valid_from = '2999-01-01'`);
    await expect(stage(into('future'), pairs([1, 'b']))).rejects.toThrow('id = 1 starts after now');
  });
});
