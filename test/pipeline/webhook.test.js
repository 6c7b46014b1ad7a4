import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { post, summaryOf } from '../../src/pipeline/webhook.js';
import { webhookServer } from '../support/webhook.js';
import { mistakeIn, project, SINK, withTransform } from './harness.js';

const RECORD = JSON.parse(readFileSync(new URL('history/version-1.json', import.meta.url), 'utf8'));
const BRISK = { timeoutMillis: 30_000, pauseMillis: [0, 0] };

it.each([
  [[503, 429], 3, undefined],
  [[500, 500, 500], 3, 'it answered with status 500, at the last of 3 attempts'],
  [[404], 1, 'it answered with status 404'],
  [[307], 1, 'it answered with status 307, and redirects are not followed'],
])('meets the statuses %j with %i requests', async (statuses, count, problem) => {
  const { url, requests } = await webhookServer(...statuses);
  expect(await post({ url, headers: {} }, {}, BRISK)).toBe(problem);
  expect(requests).toHaveLength(count);
});

it('gives up on a server that does not answer', async () => {
  const { url } = await webhookServer(0, 0);
  expect(await post({ url, headers: {} }, {}, { timeoutMillis: 50, pauseMillis: [0] })).toBe(
    'it did not answer within 0.05 s, at the last of 2 attempts',
  );
});

it('tells a failure without its address', async () => {
  const { url } = await webhookServer();
  expect(await post({ url: url.replace('http', 'https'), headers: {} }, {}, BRISK)).toMatch(
    /^it could not be reached \(\w+\), at the last of 3 attempts$/,
  );
});

it('sends counts, and no samples', () => {
  const summary = summaryOf(RECORD, 'daily: failed');
  expect(summary.text).toBe(
    'daily: failed\nCommitting the sink "table" failed: the server is gone\nWritten: lake (1,198 rows)',
  );
  expect(summary.nodes[0].badRows).toEqual({ rowCount: 1201, badCount: 1, fate: 'rejected' });
  expect(JSON.stringify(summary)).not.toMatch(/samples|not an int|separator/);
});

it.each([
  ['a bad value', 'sources: { result: { path: orders.csv, schema: customer int } }'],
  ['a cast', withTransform('sql: SELECT int(customer) FROM orders').replace(SINK, '')],
  ['an expectation', `sources: { result: { path: orders.csv, expect: { unique: customer } } }`],
  [
    'a module',
    withTransform('from: orders\nsteps: [{ map: { module: m.mjs, parallel: false } }]').replace(
      SINK,
      '',
    ),
  ],
])('sends nothing of the row that fails in %s', async (_, nodes) => {
  const files = { 'm.mjs': 'export default (row) => { throw new Error(JSON.stringify(row)); };' };
  const thrown = await project(`${nodes}\n${SINK}`, files)
    .run()
    .catch((error) => error);
  expect(thrown.reason).toMatch(/\bann\b/);
  const summary = summaryOf({ ...RECORD, error: thrown.message }, 'daily: failed', thrown);
  expect(summary.error).toMatch(/^The (sink "out"|source "result").* failed on its data/);
  expect(JSON.stringify(summary)).not.toMatch(/\bann\b/);
});

it('names the expectations that failed the run', () => {
  const findings = ['fail', 'warn'].map((action) => ({
    expectation: `${action}s`,
    action,
    isMet: false,
  }));
  expect(summaryOf({ nodes: [{ findings }] }, 'daily: failed').text).toBe(
    'daily: failed\nBroken: fails',
  );
});

it('lets no value call a whole channel', () => {
  expect(summaryOf({ ...RECORD, error: 'the value is "<!channel>"' }, '').text).toContain(
    '< !channel',
  );
});

it.each([
  ['onFailure: §ftp://127.0.0.1/key', 'not an http or https URL'],
  ['§onSuccess:', 'needs a URL'],
  ['onFailure: { §ulr: x }', 'Did you mean "url"?'],
  ['onFailure: { url: "http://127.0.0.1", headers: { §"a b": c } }', 'the header "a b"'],
  ['onFailure: { url: "http://127.0.0.1", headers: { a: §"b\\nc" } }', 'a line break'],
])('refuses %s', async (line, message) => {
  expect(await mistakeIn(withTransform('sql: SELECT * FROM orders', `${line}\n`))).toContain(
    message,
  );
});
