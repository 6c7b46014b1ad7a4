import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { millrace } from '../cli/command.js';
import { notes } from '../support/session.js';
import { mistakeIn, project } from './harness.js';

const pipeline = (options) => `sources:
  orders: { path: dirty.csv, schema: 'id int, amount double', ${options} }
sinks:
  out: { from: orders, path: out.csv, singleFile: true }
`;
const FILES = { 'dirty.csv': 'id;amount\n1;2,5\nx;3\n3;4\n' };

test.each([
  ['rejects: bad/rows.jsonl', /3 rows read: 2 passed on, 1 rejected to \S*bad.rows\.jsonl\n/],
  ['mode: DROPMALFORMED', /3 rows read: 2 passed on, 1 dropped\n/],
  ['mode: PERMISSIVE', /3 rows read: 3 passed on, 1 of them bad\n/],
])('the summary accounts for every row under %s', async (options, summary) => {
  const { at } = project(pipeline(options), FILES);
  const { code, stdout, stderr } = await millrace(['run', at('pipeline.yaml')]);
  expect(code).toBe(0);
  expect(stdout).toMatch(summary);
  expect(stderr.match(/decimal comma/g)).toHaveLength(1);
  expect(existsSync(at('bad/rows.jsonl'))).toBe(options.startsWith('rejects'));
});

test('too many rejects fail the run, and are there to be looked at', async () => {
  notes();
  const { at, run, read } = project(pipeline('rejects: bad.jsonl, maxRejects: 10%'), FILES);
  await expect(run()).rejects.toThrow('1 of 3 rows are bad, and maxRejects is 10%');
  expect(JSON.parse(read('bad.jsonl'))).toMatchObject({ line: 3, raw: 'x;3' });
  expect(existsSync(at('out.csv'))).toBe(false);
});

test('rejects cannot go where something else is written', async () => {
  expect(await mistakeIn(pipeline('rejects: §out.csv'))).toContain('where the sink "out" writes');
  const twice = pipeline('rejects: bad').replace(
    'sinks:',
    '  more: { path: a.csv, rejects: §./bad }\nsinks:',
  );
  expect(await mistakeIn(twice)).toContain('where the source "orders" writes');
});
