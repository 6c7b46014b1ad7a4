import { once } from 'node:events';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { readHistory } from '../../src/pipeline/history/read.js';
import { project, SOURCE, withTransform } from '../pipeline/harness.js';
import { webhookServer } from '../support/webhook.js';
import { millrace } from './command.js';

const BARE = Object.fromEntries(Object.keys(process.env).map((name) => [name, undefined]));
const NOTED = { 'orders.csv': 'id;amount\n1;10\n2;25\n' };

const counting = (head = '') =>
  withTransform(
    'sql: SELECT max(id) FROM range(:rows)',
    `params: { rows: 1000000000000 }\n${head}`,
  );

const runIn = (at, args = [], env = {}) =>
  millrace(['run', 'pipeline.yaml', ...args], { cwd: at(), env });

async function underWay(at, env) {
  const run = runIn(at, [], env);
  onTestFinished(() => run.child.kill('SIGKILL'));
  await vi.waitFor(async () => {
    expect(await readHistory(at('pipeline.yaml'))).toMatchObject([{ status: 'running' }]);
  }, 30_000);
  return { ended: run, child: run.child };
}

it('never runs a pipeline twice at once, and frees the lock of a killed run', async () => {
  const { at } = project(counting());
  mkdirSync(at('elsewhere'));
  symlinkSync(at('pipeline.yaml'), at('elsewhere/link.yaml'));
  const { ended, child } = await underWay(at);
  const options = { cwd: at('elsewhere'), env: BARE };
  expect(await millrace(['run', 'link.yaml', '-p', 'rows=3'], options)).toEqual({
    code: 3,
    stdout: '',
    stderr: expect.stringMatching(`already running, since 2.*Z, as process ${child.pid} on`),
  });

  child.kill('SIGKILL');
  await ended;
  expect(await millrace(['run', '../pipeline.yaml', '-p', 'rows=3', '--quiet'], options)).toEqual({
    code: 0,
    stdout: '',
    stderr: '',
  });
  expect((await millrace(['history', 'link.yaml'], options)).stdout).toMatch(
    /^run +started.*\n.* done .*\n.* killed .*\n$/,
  );
  expect(readFileSync(at('.millrace/.gitignore'), 'utf8')).toBe('*\n');
});

it('prints with --json the record that it stores, and posts a summary', async () => {
  const { url, requests } = await webhookServer(404);
  const { at } = project(
    `onSuccess: { url: "${url}/hunter2", headers: { Authorization: "Bearer \${env.KEY}" } }
sources:\n  result: { path: ., format: csv, pathGlobFilter: "orders*" }
sinks:\n  out: { from: result, path: _out.csv }\n`,
    NOTED,
  );
  const { code, stdout, stderr } = await runIn(at, ['--json'], { KEY: 'hunter3' });
  expect(code).toBe(0);
  expect(stderr).toMatch(/^note: .*separator.*\nnote: The webhook of onSuccess failed: .*404\.\n$/);
  const record = JSON.parse(stdout);
  expect(record).toMatchObject({ status: 'done', nodes: [{ rowCount: 2 }, { isCommitted: true }] });
  expect(requests).toMatchObject([
    {
      method: 'POST',
      url: '/hunter2',
      headers: { authorization: 'Bearer hunter3', 'content-type': 'application/json' },
      body: { id: record.id, text: expect.stringMatching(/^pipeline: done in .*\nWritten: out/) },
    },
  ]);
  const stored = await millrace(['history', at('pipeline.yaml'), 'last', '--json'], { env: BARE });
  expect(JSON.parse(stored.stdout)).toEqual({
    ...record,
    notes: [...record.notes, expect.stringContaining('webhook')],
  });
  expect(stored.stdout + stderr).not.toContain('hunter');
});

it('keeps standard output for the rows, and does not fail a run that it cannot record', async () => {
  const { at } = project(
    `${SOURCE}sinks:\n  out: { from: orders, path: "-", format: csv }\n`,
    NOTED,
  );
  mkdirSync(at('.millrace/pipeline.yaml'), { recursive: true });
  writeFileSync(at('.millrace/pipeline.yaml/runs'), 'in the way');
  const { code, stdout, stderr } = await runIn(at, ['--json']);
  expect([code, stdout]).toEqual([0, 'id,amount\n1,10\n2,25\n']);
  expect(stderr).toContain('note: The run could not be recorded');
  expect(JSON.parse(stderr.trim().split('\n').at(-1)).status).toBe('done');
});

describe('a failure', () => {
  it('lets the notes through --quiet, and has its stack and causes with --debug', async () => {
    const { at } = project(
      withTransform("sql: SELECT raise_error('password=hunter2') FROM orders"),
      NOTED,
    );
    const { code, stdout, stderr } = await runIn(at, ['--quiet', '--json', '--debug']);
    expect(code).toBe(1);
    expect(stderr).toMatch(
      /^note: .*separator.*\nThe sink "out".*password=\*{3}[^]*\n +at [^]*Caused by/,
    );
    expect(JSON.parse(stdout)).toMatchObject({
      status: 'failed',
      error: expect.stringContaining('"out"'),
    });
    expect(stdout + stderr).not.toContain('hunter2');
  });

  it('is recorded and posted even if the pipeline cannot be read', async () => {
    const { url, requests } = await webhookServer();
    const { at } = project(counting(`name: \${env.NOT_SET}\nodd: 1\nonFailure: ${url}\n`));
    expect(await runIn(at)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(
        /^pipeline.yaml:2:7: [^]*\npipeline.yaml:3:1: [^]*\n2 mistakes\n$/,
      ),
    });
    const failed = { status: 'failed', error: expect.stringContaining('NOT_SET is not set') };
    expect(requests).toMatchObject([{ body: failed }]);
    expect(await readHistory(at('pipeline.yaml'))).toMatchObject([failed]);
  });

  it('is also an error that nothing catches, which gets no stack trace', async () => {
    const { url, requests } = await webhookServer();
    const { at } = project(counting(`onFailure: ${url}\n`), {
      'trap.cjs': "process.on('SIGUSR2', () => { throw new TypeError('stray'); });",
    });
    const { ended, child } = await underWay(at, { NODE_OPTIONS: '--require ./trap.cjs' });
    child.kill('SIGUSR2');
    expect(await ended).toMatchObject({
      code: 1,
      stderr: 'The run failed: stray\n  Nothing was written.\n',
    });
    expect(requests).toMatchObject([{ body: { status: 'failed' } }]);
  });

  it('is also a module that calls process.exit', async () => {
    const { url, requests } = await webhookServer();
    const steps = 'from: orders\nsteps: [{ map: { module: quit.mjs, parallel: false } }]';
    const { at } = project(withTransform(steps, `onFailure: ${url}\n`), {
      'quit.mjs': 'export default () => process.exit(0);',
    });
    expect(await runIn(at)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/quit.mjs:1: .* process.exit was called/),
    });
    expect(requests).toMatchObject([{ body: { status: 'failed' } }]);
  });

  it('is also a run that was stopped', async () => {
    const { url, requests } = await webhookServer();
    const { at } = project(counting(`onFailure: ${url}/bad\nonSuccess: ${url}/good\n`));
    const { ended, child } = await underWay(at);
    child.kill('SIGTERM');
    expect((await ended).code).toBe(1);
    expect(requests).toMatchObject([{ url: '/bad', body: { status: 'stopped' } }]);
    expect(await readHistory(at('pipeline.yaml'))).toMatchObject([{ status: 'stopped' }]);
  });
});

it('gives a copy the same flags', async () => {
  const { at } = project('');
  const { stdout } = await millrace(['copy', 'orders.csv', 'out.json', '--json'], { cwd: at() });
  expect(JSON.parse(stdout)).toMatchObject({ status: 'done', nodes: [{}, { rowCount: 3 }] });
});

it('makes one run of all the batches of --follow, which a signal ends cleanly', async () => {
  const { at } = project(`trigger: { processingTime: 10ms }
sources:\n  events: { path: "-", format: json, schema: id int }
sinks:\n  lake: { from: events, path: lake, format: json, mode: append }\n`);
  const run = runIn(at, ['--follow']);
  onTestFinished(() => run.child.kill('SIGKILL'));
  for (const lines of ['{"id":1}\n', '{"id":2}\n{"id":3}\n']) {
    run.child.stdin.write(lines);
    await Promise.race([once(run.child.stdout, 'data'), run]);
  }
  const nodes = [{ place: 'standard input', rowCount: 3 }, { rowCount: 3 }];
  const running = { status: 'running', batchCount: 2, nodes };
  expect(await readHistory(at('pipeline.yaml'))).toMatchObject([running]);
  run.child.kill('SIGTERM');
  const { code, stdout, stderr } = await run;
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout.split('\n').slice(0, 3)).toEqual([
    'batch 1: 1 row from events, 1 row to lake',
    'batch 2: 2 rows from events, 2 rows to lake',
    expect.stringMatching(/^pipeline: done in .*, 2 batches$/),
  ]);
  expect(await readHistory(at('pipeline.yaml'))).toMatchObject([{ ...running, status: 'done' }]);
});
