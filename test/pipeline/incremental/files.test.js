import { appendFileSync, cpSync, readdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { millrace } from '../../cli/command.js';
import { folder, notes } from '../../support/session.js';
import { mistakeIn, project, runFile } from '../harness.js';
import { idReader } from './harness.js';

const idsIn = idReader();
const SOURCE = 'sources:\n  orders: { path: inbox/*.csv, incremental: files }\n';
const SINK = 'sinks:\n  lake: { from: orders, path: lake, format: parquet, mode: append }\n';

test('each file is loaded once, wherever the project moves', async () => {
  const { at, run } = project(SOURCE + SINK, { 'inbox/readme': '' });
  expect(await run()).toEqual({ orders: 0, lake: 0 });
  writeFileSync(at('inbox/b.csv'), 'id\n1\n2\n');
  writeFileSync(at('inbox/c.csv'), '');
  expect(await run()).toEqual({ orders: 2, lake: 2 });
  writeFileSync(at('inbox/a.csv'), 'id\n3\n');
  writeFileSync(at('inbox/c.csv'), 'id\n4\n');
  utimesSync(at('inbox/b.csv'), 1, 1);
  expect(await run()).toEqual({ orders: 2, lake: 2 });
  const moved = folder();
  cpSync(at(), moved(), { recursive: true });
  expect(await runFile(moved('pipeline.yaml'))).toEqual({ orders: 0, lake: 0 });
  expect(readdirSync(moved('lake'))).toEqual(readdirSync(at('lake')));
  expect(await idsIn(moved('lake'))).toEqual([1, 2, 3, 4]);
  expect((await millrace(['state', at('pipeline.yaml')])).stdout).toContain(
    'orders: 3 files loaded',
  );
  rmSync(at('inbox'), { recursive: true });
  await expect(run()).rejects.toThrow('There is no file at');
});

test('a file that has changed is not appended again, but --full-refresh replaces all', async () => {
  const { at, run } = project(SOURCE + SINK, { 'inbox/a.csv': 'id\n1\n' });
  await run();
  appendFileSync(at('inbox/a.csv'), '2\n');
  await expect(run()).rejects.toThrow('a.csv has changed since it was loaded');
  expect((await millrace(['run', at('pipeline.yaml'), '--full-refresh'])).code).toBe(0);
  expect(await idsIn(at('lake'))).toEqual([1, 2]);
});

test('the first run into a target that has rows says so', async () => {
  const told = notes();
  const { at, run } = project(SOURCE + SINK, { 'inbox/a.csv': 'id\n1\n' });
  await run();
  rmSync(at('lake/_millrace_state.json'));
  await run();
  expect(told).toEqual([expect.stringContaining('lake has rows but no position')]);
});

test('the rejects of earlier files stay', async () => {
  const source = SOURCE.replace('files', 'files, schema: id int, rejects: bad.jsonl');
  const { at, run, read } = project(source + SINK, { 'inbox/a.csv': 'id\n1\nx\n' });
  await run();
  await run();
  writeFileSync(at('inbox/b.csv'), 'id\ny\n');
  await run();
  await run({ fullRefresh: true });
  expect(
    read('bad.jsonl')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).raw),
  ).toEqual(['x', 'y']);
});

test('two sources, and two pipelines, keep their own positions in one target', async () => {
  const both = `${SOURCE}  more: { path: more/*.csv, incremental: files }
transforms: { all: { sql: SELECT id FROM orders UNION ALL SELECT id FROM more } }\n${SINK.replace('orders', 'all')}`;
  const other = SOURCE.replace('inbox', 'other') + SINK;
  const files = {
    'inbox/a.csv': 'id\n1\n',
    'more/a.csv': 'id\n2\n',
    'other/a.csv': 'id\n3\n',
    'other.yaml': other,
  };
  const { at, run } = project(both, files);
  await run();
  await runFile(at('other.yaml'));
  writeFileSync(at('more/b.csv'), 'id\n4\n');
  await run();
  await runFile(at('other.yaml'));
  expect(await idsIn(at('lake'))).toEqual([1, 2, 3, 4]);
  await expect(run({ fullRefresh: true })).rejects.toThrow(
    'would also delete the rows of the source "orders" of the pipeline "other"',
  );
});

test('a source that has never had a file needs a schema to stand beside one that has', async () => {
  const both = `${SOURCE}  more: { path: more/*.csv, incremental: files }
transforms: { all: { sql: SELECT id FROM orders UNION ALL SELECT id FROM more } }\n${SINK.replace('orders', 'all')}`;
  const { run } = project(both, { 'inbox/a.csv': 'id\n1\n', 'more/readme': '' });
  await expect(run()).rejects.toThrow('Declare the schema');
});

test.each([
  ['{"version":2}', 'have version 2 of the format\n  Use a newer Millrace'],
  ['{"version":1,"posi', 'are damaged'],
])('positions such as %s are never passed over', async (text, message) => {
  notes();
  const { run } = project(SOURCE + SINK, {
    'inbox/a.csv': 'id\n1\n',
    'lake/_millrace_state.json': text,
  });
  await expect(run()).rejects.toThrow(message);
  expect(await run({ fullRefresh: true })).toMatchObject({ lake: 1 });
});

const NEW =
  'sources:\n  orders: { path: orders.csv, incremental: files }\n  whole: { path: orders.csv }\n';

test.each([
  [
    '  out: { from: orders, path: out, format: csv, mode: §overwrite }',
    'the mode overwrite would not add',
  ],
  ['  §out: { from: orders, path: out, format: csv }', 'the mode errorifexists would not add'],
  [
    '  out: { from: orders, path: out.csv, mode: append, §singleFile: true }',
    'only a folder or a table',
  ],
])('refuses the sink %s', async (sink, message) => {
  expect(await mistakeIn(`${NEW}sinks:\n${sink}\n`)).toContain(message);
});

const through = (sql, mark) =>
  `${NEW}transforms:\n  result:\n    sql: ${sql}\n${SINK.replace('orders', `${mark}result`)}`;

test.each([
  ['SELECT customer, sum(amount) total FROM orders GROUP BY 1', 'an aggregate'],
  ['SELECT * FROM orders LIMIT 2', 'a limit'],
  ['SELECT DISTINCT id FROM orders', 'distinct'],
  ['SELECT rank() OVER (ORDER BY id) r FROM orders', 'a window function'],
  ['SELECT id FROM orders a JOIN orders b USING (id)', 'a join of two'],
  ['SELECT id FROM whole LEFT JOIN orders USING (id)', 'the right side of a left join'],
  ['SELECT id FROM whole WHERE id NOT IN (SELECT id FROM orders)', 'a subquery'],
  ['SELECT id FROM orders UNION ALL SELECT id FROM whole', 'a union with rows that are read whole'],
  ['SELECT id FROM whole EXCEPT SELECT id FROM orders', 'EXCEPT'],
])('refuses %s', async (sql, step) => {
  expect(await mistakeIn(through(sql, '§'))).toContain(
    `only the new rows of "orders" go through ${step}`,
  );
});

test('new rows may be joined to whatever is made of whole sources', async () => {
  const sql =
    'SELECT id, n FROM orders LEFT JOIN (SELECT customer, count(*) n FROM whole GROUP BY 1) USING (customer) WHERE id IN (SELECT id FROM whole) ORDER BY 1';
  expect(await project(through(sql, '')).run()).toMatchObject({ lake: 3 });
});
