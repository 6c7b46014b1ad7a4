import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { appendFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { ownRemoteSession, sharedRemoteSession } from '../../support/cluster.js';
import { folder, notes, sharedSession, valuesOf } from '../../support/session.js';
import { bothEngines } from './both.js';

const read = bothEngines();
const [local, remote] = [sharedSession(), sharedRemoteSession()];
const fixture = (name) =>
  join(fileURLToPath(new URL('../../sources/fixtures', import.meta.url)), name);

describe('paths', () => {
  test('patterns, hidden files and names that look like patterns', async () => {
    const files = {
      'a/1.txt': 'one\r\n\r\n',
      'a/_SUCCESS': 'no',
      'a/deep/2.txt': '\uFEFFtwo',
      'a/.hidden/3.txt': 'no',
      'b [1]/4 %41.txt.gz': gzipSync('four\n'),
    };
    const { rows } = await read('text', files, {
      path: ['a/**/*.{txt,log}', 'b [1]'],
      fileNameColumn: 'name',
    });
    expect(rows).toHaveLength(4);
    expect((await read('text', files, { path: 'a' })).error).toContain('Reading the folder');
    expect((await read('text', files, { path: 'c*' })).error).toContain('PATH_NOT_FOUND');
  });

  test('the folders of many files become columns', async () => {
    const names = ['', '01', '%C3%A9 +', 'é#', '__HIVE_DEFAULT_PARTITION__'];
    const files = Object.fromEntries(
      Array.from({ length: 20 }, (_, at) => [
        `t/n=${at}/k=${names[at % 5]}/part-0.csv`,
        `v\n${at}\n`,
      ]),
    );
    const { rows } = await read('csv', files, {
      path: 't',
      header: true,
      then: (frame) => frame.filter('n > 1').selectExpr('*', 'input_file_name()').orderBy('n'),
    });
    expect(rows).toHaveLength(18);
  });

  test('a file that a filter rules out is not checked', async () => {
    const files = {
      'k=1/a.csv': '1\n',
      'k=2/a.csv': 'x\n',
      'k=__HIVE_DEFAULT_PARTITION__/a.csv': '3\n',
    };
    const where = (condition) =>
      read('csv', files, { schema: 'v int', then: (frame) => frame.filter(condition) });
    expect((await where('k < 1.5 OR k IS NULL')).rows).toEqual(['[1,1]', '[3,null]']);
    expect((await where('k IN (7, 8)')).rows).toEqual([]);
    expect((await where('k = 1 OR v = 3')).error).toContain('k=2/a.csv:1');
  });

  test('a URL, with a basePath', async () => {
    const at = folder({ 'a b/k=1/in.txt': 'x' });
    const [path, basePath] = [at('a b', 'k=1'), at('a b')].map((each) => pathToFileURL(each).href);
    expect(await valuesOf(remote.read.text(path, { basePath }))).toEqual([['x', 1]]);
  });

  test('another file system than the disk', async () => {
    const at = folder(
      Object.fromEntries(Array.from({ length: 17 }, (_, n) => [`a b/n=${n}/in.txt`, `${n}`])),
    );
    const spark = ownRemoteSession();
    const { connection } = await spark.runtime.cluster();
    // Hadoop keeps a file system by its address, so each run needs one of its own.
    const host = randomUUID();
    await connection.set({ [`fs.viewfs.mounttable.${host}.link./lake`]: `file:${at()}` });
    const frame = spark.read.text(`viewfs://${host}/lake/a b/*/*.txt`, {
      basePath: `viewfs://${host}/lake/a b/`,
    });
    expect(await valuesOf(frame.filter('n = 7').selectExpr('*', 'input_file_name()'))).toEqual([
      ['7', 7, `viewfs://${host}/lake/a%20b/n=7/in.txt`],
    ]);
  });

  test('a whole file is a row', async () => {
    const { rows } = await read(
      'text',
      { 'a.txt': '\uFEFFa\r\nb\n', 'b.txt': '' },
      { wholetext: true },
    );
    expect(rows).toEqual(['["a\\r\\nb\\n"]', '[""]']);
  });

  test('a file that has changed since it was checked fails the query', async () => {
    const path = folder({ 'in.csv': '1\n' })('in.csv');
    const frame = remote.read.schema('a int').csv(path);
    expect(await valuesOf(frame)).toEqual([[1]]);
    appendFileSync(path, '1.5\n');
    await expect(frame.collect()).rejects.toThrow('in.csv changed');
  });

  test('no link to nothing or broken name is passed over, and no pipe taken for empty', async () => {
    const at = folder({ 'in/a.txt': 'a', 'latin/a.txt': 'a' });
    writeFileSync(Buffer.from(at('latin/\xe9.txt'), 'latin1'), 'b');
    symlinkSync(at('none'), at('in/b.txt'));
    symlinkSync(at('none'), at('in/.hidden'));
    execFileSync('mkfifo', [at('pipe')]);
    const rowsAt = (path) => valuesOf(remote.read.text(at(path)));
    await expect(rowsAt('in')).rejects.toThrow('in/b.txt cannot be read');
    await expect(rowsAt('in/*.txt')).rejects.toThrow('in/b.txt cannot be read');
    await expect(rowsAt('latin')).rejects.toThrow('latin/\uFFFD.txt cannot be read');
    await expect(rowsAt('pipe')).rejects.toThrow('pipe cannot be read');
    expect(await rowsAt('in/a*')).toEqual([['a']]);
  });

  test('two queries share a check, which goes on if one of them is cancelled', async () => {
    const frame = remote.read.schema('a int').csv(folder({ 'in.csv': '1\n' })('in.csv'));
    const { read } = (await remote.runtime.analyze(frame.plan)).relation;
    const [staying, leaving] = [new AbortController(), new AbortController()];
    const openings = [staying, leaving].map(({ signal }) => read.open(signal));
    leaving.abort();
    const [stayed] = await Promise.allSettled(openings);
    expect(stayed).toMatchObject({ status: 'fulfilled' });
  });

  test('a check that no query waits for is given up, and made again for the next', async () => {
    const frame = remote.read.schema('a int').csv(folder({ 'in.csv': '1\n' })('in.csv'));
    const { read } = (await remote.runtime.analyze(frame.plan)).relation;
    const leaving = new AbortController();
    const opening = read.open(leaving.signal);
    leaving.abort();
    await expect(opening).rejects.toThrow(/cancelled|aborted/);
    expect(await valuesOf(frame)).toEqual([[1]]);
  });

  test('the times of good and bad rows are never read in two zones', async () => {
    const spark = ownRemoteSession({ 'spark.sql.session.timeZone': '+01:00' });
    const at = folder({ 'in.csv': '1970-01-01 01:00:00,1\n1970-01-01 01:00:00,x\n' });
    notes();
    const frame = spark.read
      .schema('t timestamp, n int')
      .csv(at('in.csv'), { mode: 'PERMISSIVE' })
      .selectExpr('unix_seconds(t)');
    expect(await valuesOf(frame)).toEqual([[0n], [0n]]);
    spark.conf.set('spark.sql.session.timeZone', 'Asia/Tokyo');
    await expect(frame.collect()).rejects.toThrow(/Changing the time zone .*in\.csv/);
  });
});

describe('Parquet', () => {
  test.each([
    'unsigned',
    'kinds-snappy',
    'legacy',
    'nanoseconds',
    'nanoseconds-zoned',
    'unreadable',
  ])('%s.parquet', async (name) => {
    const { rows, error } = await read('parquet', fixture, { path: `${name}.parquet` });
    expect(rows ?? error).not.toHaveLength(0);
  });

  test("a column named _metadata is not taken for Spark's own", async () => {
    const at = folder();
    await local
      .sql("SELECT id, 'mine' AS _metadata FROM range(17)")
      .write.partitionBy('id')
      .parquet(at('in'));
    const { rows } = await read('parquet', at, { path: 'in', then: (all) => all.orderBy('id') });
    expect(rows[16]).toBe('["mine",16]');
  });

  test('files that differ are merged, widened or refused', async () => {
    const at = folder();
    const write = (name, sql) => local.sql(sql).write.parquet(at(name), { singleFile: true });
    await write('a.parquet', "SELECT 1 AS id, array(named_struct('x', 1, 'y', 'a')) AS s");
    await write(
      'b.parquet',
      "SELECT array(named_struct('Y', 'b', 'z', 2.5)) AS s, 2 AS ID, 'm' AS more",
    );
    expect((await read('parquet', at)).error).toContain('CANNOT_MERGE_SCHEMAS');
    expect((await read('parquet', at, { mergeSchema: true })).rows).toHaveLength(2);
    const { rows } = await read('parquet', at, {
      schema: 'id decimal(12,2), s array<struct<y: string>>',
    });
    expect(rows).toHaveLength(2);
  });
});

describe('what a cluster cannot read is refused', () => {
  test.each([
    ['xlsx', {}, 'Reading xlsx on a cluster is not supported'],
    ['arrow', {}, 'Reading arrow on a cluster'],
    ['json', { encoding: 'GBK' }, 'in the encoding GBK'],
    ['csv', { lineSep: '|' }, 'the lineSep "|"'],
    ['text', { lineSep: '\n\n' }, 'the lineSep "\\n\\n", which can overlap'],
    ['json', { lineSep: '<a><' }, 'which can overlap'],
    ['csv', { unescapedQuoteHandling: 'STOP_AT_DELIMITER' }, 'STOP_AT_DELIMITER'],
  ])('%s with %j, before anything is touched', (format, options, message) => {
    expect(() => remote.read.format(format).options(options).load('s3a://none/x')).toThrow(message);
  });

  test.each([
    ['in.txt', Buffer.from('\uFEFFa\n', 'utf16le'), 'which is utf-16le'],
    ['in.txt', gzipSync('a\n'), 'which is gzip'],
    ['in.txt.gz', 'a\n', 'which is not gzip'],
    ['_in.txt', 'a\n', 'whose name hides it'],
  ])('%s, by its content or its name', async (name, content, message) => {
    const frame = remote.read.text(folder({ [name]: content })(name));
    await expect(frame.collect()).rejects.toThrow(message);
  });

  test('a path with a password, which names, rejects and positions would hold', async () => {
    const path = 'nosuch://me:sesame@127.0.0.1/a';
    for (const work of [
      () => remote.read.text(path).count(),
      () => remote.range(1).write.csv(path),
    ]) {
      const { message } = await work().catch((error) => error);
      expect(message).toContain('A path with a password');
      expect(message).not.toContain('sesame');
    }
  });

  test('INT96 that may hold nanoseconds', async () => {
    await expect(
      remote.read.parquet(fixture('nanoseconds-int96.parquet')).schema(),
    ).rejects.toThrow('INT96 from a writer other than Spark');
  });

  test('many rows that only the client can read', async () => {
    const lines = Array.from({ length: 10_001 }, (_, at) => `{'a':${at}}\n`).join('');
    const frame = remote.read.schema('a int').json(folder({ 'in.json': lines })('in.json'));
    await expect(frame.count()).rejects.toThrow(/only the client can read, such as .*in\.json:1,/);
  });
});
