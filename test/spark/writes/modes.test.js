import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  lstatSync,
  readdirSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readRemoteLedger } from '../../../src/sinks/files/remote/ledger.js';
import { SINK_FORMATS } from '../../../src/sinks/formats.js';
import { ownRemoteSession, sharedRemoteSession } from '../../support/cluster.js';
import { folder } from '../../support/session.js';
import { linesAt } from '../../support/written.js';
import { stage, treeOf } from './support.js';

const spark = sharedRemoteSession();
const lines = (...values) =>
  spark.createDataFrame(
    values.map((value) => [value]),
    'v string',
  );
const keyed = (...rows) => spark.createDataFrame(rows, 'k int, j int, v string');
const OLD = { 'out/part-0.txt': 'old\n' };
const SINGLE = { singleFile: true };

test('nothing shows before the commit, and afterwards nothing but the parts and the mark', async () => {
  const at = folder();
  const path = at('a b', "it's [%41]:$x");
  const staged = await stage(lines('a', 'b', 'c'), {
    path: `file://${path}`,
    mode: 'errorifexists',
  });
  expect([staged.rowCount, linesAt(path)]).toEqual([3, undefined]);
  await staged.commit();
  expect(linesAt(path)).toEqual(['a', 'b', 'c']);
  expect(readdirSync(path).filter((name) => !/^part-.*\.txt$/.test(name))).toEqual(['_SUCCESS']);
  expect(readdirSync(at('a b'))).toHaveLength(1);
});

test('a target that exists, or comes to exist, is an error or is ignored', async () => {
  const at = folder(OLD);
  await expect(lines('a').write.text(at('out'))).rejects.toMatchObject({
    errorClass: 'PATH_ALREADY_EXISTS',
  });
  expect((await stage(lines('a'), { path: at('out'), mode: 'ignore' })).rowCount).toBeUndefined();
  const late = await stage(lines('a'), { path: at('late'), mode: 'errorifexists' });
  writeFileSync(at('late'), 'theirs');
  await expect(late.commit()).rejects.toMatchObject({ errorClass: 'PATH_ALREADY_EXISTS' });
  expect(treeOf(at())).toEqual({ ...OLD, late: 'theirs' });
});

test('an overwrite may read its target, and keeps its permissions and the link to it', async () => {
  const at = folder(OLD);
  chmodSync(at('out'), 0o750);
  symlinkSync('out', at('link'));
  await spark.read
    .text(at('out'))
    .selectExpr('upper(value)')
    .write.mode('overwrite')
    .text(at('link'));
  expect(linesAt(at('out'))).toEqual(['OLD']);
  expect([statSync(at('out')).mode & 0o777, lstatSync(at('link')).isSymbolicLink()]).toEqual([
    0o750,
    true,
  ]);
});

test('a query that fails, an abort and a session that stops leave nothing behind', async () => {
  const at = folder(OLD);
  const failing = spark.sql('SELECT string(1 / id) FROM range(0, 1, 1, 1)');
  await expect(failing.write.mode('overwrite').text(at('out'))).rejects.toMatchObject({
    errorClass: 'DIVIDE_BY_ZERO',
  });
  await (await stage(lines('a'), { path: at('new/deep/out'), mode: 'append' })).abort();
  const stopping = ownRemoteSession();
  await stage(stopping.sql("SELECT 'a'"), { path: at('out'), mode: 'overwrite' });
  await stopping.stop();
  expect([readdirSync(at()), treeOf(at())]).toEqual([['out'], OLD]);
});

test('a write whose folder has been cleared away does not commit what is left of it', async () => {
  const at = folder(OLD);
  const staged = await stage(lines('a'), { path: at('out'), mode: 'overwrite' });
  rmSync(
    at(
      readdirSync(at()).find((name) => name.startsWith('.')),
      'lease',
    ),
  );
  await expect(staged.commit()).rejects.toMatchObject({ errorClass: 'CONCURRENT_WRITE' });
  expect(treeOf(at())).toEqual(OLD);
});

test('an append adds to partitions, and a dynamic overwrite replaces only the innermost', async () => {
  const at = folder({ 'out/k=1/j=1/part-0.txt': 'a\n', 'out/k=1/j=2/part-0.txt': 'b\n' });
  const writer = (...rows) => keyed(...rows).write.partitionBy('k', 'j');
  await writer([1, 1, 'c'], [2, 1, 'd']).mode('append').text(at('out'));
  await writer([1, 2, 'e'], [1, 3, 'f'])
    .mode('overwrite')
    .text(at('out'), { partitionOverwriteMode: 'dynamic' });
  expect(linesAt(at('out'))).toEqual([
    'k=1/j=1/a',
    'k=1/j=1/c',
    'k=1/j=2/e',
    'k=1/j=3/f',
    'k=2/j=1/d',
  ]);
});

test('a target of another kind, layout or format is refused', async () => {
  const given = { ...OLD, file: '', 'one.csv': 'x\n1\n', 'latin.txt': Buffer.of(0xe9) };
  const at = folder(given);
  const before = treeOf(at());
  const appending = () => lines('a').write.mode('append');
  await Promise.all(
    [
      [appending().json(at('out')), 'holds text'],
      [keyed().write.mode('append').partitionBy('k', 'j').text(at('out')), 'is not partitioned'],
      [appending().text(at('file')), 'is a file'],
      [lines('a').write.mode('overwrite').text(at('out'), SINGLE), 'is a folder'],
      [appending().csv(at('one.csv'), { ...SINGLE, header: true }), 'one.csv starts with (x)'],
      [appending().text(at('latin.txt'), SINGLE), 'is not UTF-8'],
      [appending().parquet(at('file'), SINGLE), 'Appending to the single'],
      [appending().text(at('file/out')), 'file/out cannot be written'],
      [appending().arrow(at('new')), 'Writing Arrow files on a cluster is not supported'],
      [appending().csv(at('new'), { encoding: 'GBK' }), '"GBK" on a cluster is not supported'],
    ].map(([writing, text]) => expect(writing).rejects.toThrow(text)),
  );
  expect(treeOf(at())).toEqual(before);
});

test('an append or a dynamic overwrite refuses other columns than those of the old parts', async () => {
  const at = folder({
    // Only its start is fetched.
    'csv/part-0.csv.gz': gzipSync(`a,b\n${'1,2\n'.repeat(2 ** 21)}`, { level: 0 }),
    'csv/part-1.csv.gz': gzipSync(''),
  });
  const append = (columns) =>
    spark.sql(`SELECT ${columns}`).write.mode('append').csv(at('csv'), { header: true });
  await expect(append('2 AS b, 1 AS a')).rejects.toThrow('but the new rows have (b, a)');
  await append('1 AS a, 2 AS b');
  expect(readdirSync(at('csv')).filter((name) => name.startsWith('part-'))).toHaveLength(3);

  const replace = (columns) =>
    spark
      .sql(`SELECT array(NULL) AS n, TIMESTAMP_NTZ'2024-01-01' AS t, 1.50 AS d, ${columns}`)
      .write.mode('overwrite')
      .partitionBy('k')
      .parquet(at('parquet'), { partitionOverwriteMode: 'dynamic' });
  await replace('1 AS k, 1 AS a');
  await expect(replace("2 AS k, '1' AS a")).rejects.toThrow('"a" is string in the new rows');
  await replace('3 AS k, 1 AS a');
  expect(readdirSync(at('parquet')).sort()).toEqual(['_SUCCESS', 'k=1', 'k=3']);
});

test('a pipe is not replaced by a file', async () => {
  const at = folder();
  execFileSync('mkfifo', [at('pipe')]);
  await expect(
    spark.range(1).write.mode('overwrite').csv(at('pipe'), { singleFile: true }),
  ).rejects.toThrow('pipe is neither a file nor a folder');
  expect(statSync(at('pipe')).isFIFO()).toBe(true);
});

test('an overwrite refuses the folder that holds the working directory', async () => {
  const at = folder({ 'out/work/kept': '' });
  vi.spyOn(process, 'cwd').mockReturnValue(at('out/work'));
  onTestFinished(() => vi.restoreAllMocks());
  await expect(lines('a').write.mode('overwrite').text(at('out'))).rejects.toThrow('would delete');
});

test('appends that commit at once all survive, also in a single file', async () => {
  const at = folder({ 'one.csv': 'v\nold', '.one.csv.crc': 'stale' });
  const order = {
    mode: 'append',
    format: 'csv',
    path: at('one.csv'),
    options: { ...SINGLE, header: true },
  };
  const staged = await Promise.all(
    ['a', 'b'].flatMap((value) => [
      stage(lines(value), order),
      stage(lines(value), { mode: 'append', path: at('out') }),
    ]),
  );
  await Promise.all(staged.map((write) => write.commit()));
  expect(linesAt(at('one.csv')).sort()).toEqual(['a', 'b', 'old', 'v']);
  expect(linesAt(at('out')).sort()).toEqual(['a', 'b']);
  expect(readdirSync(at())).toEqual(['one.csv', 'out']);
});

test('of two writes from the same ledger, one commits with its rows and the other fails', async () => {
  const at = folder({ ...OLD, 'out/_millrace_state.json': 'first' });
  const [one, other] = await Promise.all(
    ['a', 'b'].map((after) =>
      stage(lines(after), { path: at('out'), mode: 'append', ledger: { before: 'first', after } }),
    ),
  );
  await one.commit();
  await expect(other.commit()).rejects.toThrow('another run has loaded rows meanwhile');
  const cluster = await spark.runtime.cluster();
  expect(await readRemoteLedger(cluster, at('out'))).toEqual({ text: 'a', target: 'filled' });
  expect(await readRemoteLedger(cluster, at('none'))).toEqual({
    text: undefined,
    target: 'missing',
  });
  expect(linesAt(at('out'))).toEqual(['old', 'a']);
});

test('an inspection asks the cluster whether the target exists', async () => {
  const at = folder(OLD);
  const inspection = {
    schema: await lines().schema(),
    partitionBy: [],
    cluster: spark.runtime.cluster,
  };
  const exists = (name) =>
    SINK_FORMATS.text.inspect({}, { ...inspection, path: `file:${at(name)}` });
  expect([await exists('out'), await exists('none')]).toEqual([true, false]);
});
