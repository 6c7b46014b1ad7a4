import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ServerFault } from '../../src/jdbc/fault.js';
import { writeNarrowing } from '../../src/jdbc/load/narrowing.js';
import { millrace } from '../cli/command.js';
import { project } from '../pipeline/harness.js';
import { folder } from '../support/session.js';
import { describeEachLoad, rowsOf, stage, write } from './harness.js';

const DDL = 'id int, v string, qty int, parent int';
const entriesIn = (path) =>
  readFileSync(path, 'utf8')
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

describeEachLoad('rejects of a table', (database) => {
  it.each(['append', 'overwrite', 'upsert', 'scd2'])(
    'are set aside under %s, and the rest load',
    async (mode) => {
      const deferred = database.dialect === 'mysql' ? '' : 'DEFERRABLE INITIALLY DEFERRED';
      await database.query(`CREATE TABLE parent_${mode} (id int PRIMARY KEY); INSERT INTO parent_${mode} VALUES (1);
      CREATE TABLE t_${mode} (id int, v varchar(6) UNIQUE, qty int NOT NULL CHECK (qty > 0), parent int,
        valid_from timestamp(6) NULL, valid_to timestamp(6) NULL,
        FOREIGN KEY (parent) REFERENCES parent_${mode} (id) ${deferred})`);
      const bad = {
        1: { v: 'far too long' },
        2: { qty: 0 },
        700: { qty: null },
        2049: { parent: 2 },
        2050: { v: 'v5' },
        2500: { qty: -1 },
        ...(database.dialect !== 'mysql' && { 900: { v: 'a\0' } }),
      };
      const rows = Array.from({ length: 2500 }, (_, at) => ({
        id: at + 1,
        v: `v${at + 1}`,
        qty: 1,
        parent: 1,
        ...bad[at + 1],
      }));
      const [rejects, badCount] = [folder()('bad.jsonl'), Object.keys(bad).length];
      const staged = await stage(
        database.target(`t_${mode}`, { mode, rejects, keys: 'id' }),
        rowsOf(DDL, rows),
      );
      expect(await database.values(`SELECT id FROM t_${mode}`)).toEqual([]);
      await staged.commit();
      expect(staged).toMatchObject({
        rowCount: 2500 - badCount,
        badRows: { rowCount: 2500, badCount },
      });
      expect(await database.values(`SELECT id FROM t_${mode} ORDER BY id`)).toEqual(
        rows.map(({ id }) => id).filter((id) => !bad[id]),
      );
      const entries = entriesIn(rejects).sort((left, right) => left.row - right.row);
      expect(entries.map(({ row, raw }) => [row, JSON.parse(raw)])).toEqual(
        Object.keys(bad).map((id) => [Number(id), rows[id - 1]]),
      );
      expect(entries[0]).toMatchObject({
        version: 1,
        table: `t_${mode}`,
        column: 'v',
        value: 'far too long',
      });
    },
  );

  it('take every row of a doubtful key, and leave the stored version open', async () => {
    await database.query(
      `CREATE TABLE doubts (id int, qty int CHECK (qty > 0), valid_from timestamp(6) NULL, valid_to timestamp(6) NULL)`,
    );
    const options = database.target('doubts', {
      mode: 'scd2',
      keys: 'id',
      rejects: folder()('bad.jsonl'),
    });
    await write(
      options,
      rowsOf('id int, qty int', [
        [1, 1],
        [2, 1],
        [3, 1],
      ]),
    );
    expect(
      await write(
        options,
        rowsOf('id int, qty int', [
          [1, 0],
          [2, 2],
          [null, 1],
          [2, 3],
          [3, 2],
        ]),
      ),
    ).toBe(1);
    expect(
      entriesIn(options.rejects)
        .map(({ row }) => row)
        .sort(),
    ).toEqual([1, 2, 3, 4]);
    expect(
      await database.rows('SELECT id, qty FROM doubts WHERE valid_to IS NULL ORDER BY id'),
    ).toEqual([
      [1, 1],
      [2, 1],
      [3, 2],
    ]);
  });

  it.each([
    ['1', 'At least 2 rows are refused'],
    ['50%', '2 of 3 rows are refused'],
  ])('fail the write past maxRejects %s', async (maxRejects, message) => {
    const options = database.target('limited', {
      keys: 'id',
      rejects: folder()('bad.jsonl'),
      maxRejects,
    });
    await expect(stage(options, rowsOf('id int', [[1], [1], [null]]))).rejects.toThrow(message);
    expect(entriesIn(options.rejects)).toHaveLength(2);
    expect(await database.tables()).not.toContain('limited');
  });

  it('are kept across incremental runs, once each', async () => {
    const rejects = folder()('bad.jsonl');
    const run = (before, after, id) =>
      stage(
        database.target('steps', { keys: 'id', rejects, ledger: { before, after } }),
        rowsOf('id int', [[id], [id]]),
      );
    await (await run(undefined, 'one', 1)).commit();
    await (await run('one', 'two', 2)).abort();
    await (await run('one', 'two', 2)).commit();
    expect(entriesIn(rejects).map(({ raw }) => raw)).toEqual(['{"id":1}', '{"id":2}']);
  });

  it.skipIf(database.writeOptions)('show in the summary of a pipeline', async () => {
    const { at } = project(`sources:
  orders: { path: orders.csv }
sinks:
  table: { from: orders, url: "${database.url}", dbtable: piped, keys: [customer], rejects: bad/rows.jsonl }`);
    const { stdout } = await millrace(['run', at('pipeline.yaml')]);
    expect(stdout).toMatch(
      /3 rows given: 2 written to table piped at \S+, 1 rejected to \S*bad.rows\.jsonl\n/,
    );
    expect(entriesIn(at('bad/rows.jsonl'))).toMatchObject([
      { row: 3, raw: '{"id":3,"customer":"ann","amount":40}' },
    ]);
  });
});

describe('finding refused rows', () => {
  it.each([
    ['a few', (index) => index % 20_000 === 7, 250],
    ['all', (index) => index < 500, 600],
  ])('takes few statements for %s of them', async (_, isBad, most) => {
    const indexes = Array.from({ length: 100_000 }, (_, index) => index);
    const [written, refused] = [[], []];
    let attempts = 0;
    await writeNarrowing({
      length: indexes.length,
      run: async () => undefined,
      async attempt(start, end) {
        attempts++;
        if (indexes.slice(start, end).some(isBad)) {
          throw new ServerFault('data', 'refused');
        }
        written.push(indexes.slice(start, end));
      },
      refuse: (index) => refused.push(index),
    });
    expect(refused).toEqual(indexes.filter(isBad));
    expect(written.flat().join()).toBe(indexes.filter((index) => !isBad(index)).join());
    expect(attempts).toBeLessThan(most);
  });
});
