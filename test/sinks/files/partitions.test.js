import { chmodSync, readdirSync, readFileSync, readlinkSync, statSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { col } from 'millrace';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { mistakeIn, project, SOURCE } from '../../pipeline/harness.js';
import { folder, ownSession, sharedSession, valuesOf } from '../../support/session.js';
import { linesAt, partsIn } from '../../support/written.js';

const spark = sharedSession();
const rowsOf = (...rows) => spark.createDataFrame(rows, 'a string, b int, v string');
const dynamic = { partitionOverwriteMode: 'dynamic' };

describe('partitionBy', () => {
  // test/spark/written.test.js holds these names against Spark's own.
  test.each([
    ["'../../x'", '..%2F..%2Fx'],
    ["'a=b: 100%'", 'a%3Db%3A 100%25'],
    ["'é日本😀\\n'", 'é日本😀%0A'],
    ['char(133)', '\x85'],
    ['string(NULL)', '__HIVE_DEFAULT_PARTITION__'],
    ["timestamp'2024-01-02 03:04:05.12'", '2024-01-02 03%3A04%3A05.12'],
    ['1.50', '1.50'],
    ["X'4142'", 'AB'],
  ])('%s names the folder k=%s', async (value, name) => {
    const at = folder();
    await spark.sql(`SELECT 'x' AS v, ${value} AS k`).write.partitionBy('k').text(at('out'));
    expect(linesAt(at('out'))).toEqual([`k=${name}/x`]);
    expect(readdirSync(at())).toEqual(['out']);
  });

  test('awkward values come back from the names of the folders', async () => {
    const path = folder()('out');
    const keys = ['..', 'a/b', '%41', ' é😀 ', 'a=b\n', '[*]\\', 'NULL', null];
    const rows = keys.map((key, index) => [index, key]);
    await spark.createDataFrame(rows, 'v int, k string').write.partitionBy('k').parquet(path);
    expect(await valuesOf(spark.read.parquet(path).sort('v'))).toEqual(rows);
  });

  test('the two zeros stay apart', async () => {
    const path = folder()('out');
    const frame = spark.createDataFrame(
      [
        [0, 'a'],
        [-0, 'b'],
        [0, 'c'],
      ],
      'k double, v string',
    );
    await frame.write.partitionBy('k').text(path);
    expect(linesAt(path)).toEqual(['k=-0.0/b', 'k=0.0/a', 'k=0.0/c']);
  });

  test.each([
    ["''", 'would be read back as NULL'],
    ["'__HIVE_DEFAULT_PARTITION__'", 'would be read back as NULL'],
    ["repeat('é', 127)", 'needs a folder name of 256 bytes'],
    ['char(0)', 'NUL character'],
    ["X'FF'", 'is not UTF-8'],
    ["timestamp'2024-10-27 01:30:00Z'", 'comes twice on the clocks of Europe/Berlin'],
    ['array(1)', 'cannot name a folder'],
    ['NULL', 'cannot name a folder'],
  ])('%s is refused', async (value, message) => {
    const at = folder();
    const writer = spark.sql(`SELECT 1 AS v, ${value} AS k`).write.partitionBy('k');
    await expect(writer.json(at('out'), { timeZone: 'Europe/Berlin' })).rejects.toThrow(message);
    expect(readdirSync(at())).toEqual([]);
  });

  test.each([
    [['aa'], {}, 'There is no column "aa"'],
    [['a', 'A'], {}, 'twice'],
    [['a', 'b', 'v'], {}, 'leaves none for the files'],
    [['a'], { singleFile: true }, 'partitionBy makes several files'],
    [[], { singleFile: true, maxRecordsPerFile: 1 }, 'maxRecordsPerFile makes several files'],
  ])('%j with %j is refused', async (columns, options, message) => {
    const writer = rowsOf().write.partitionBy(...columns);
    await expect(writer.csv(folder()('out'), options)).rejects.toThrow(message);
  });

  test('no rows give a folder without partitions', async () => {
    const path = folder()('out');
    await rowsOf().write.partitionBy('a').parquet(path);
    expect(readdirSync(path)).toEqual(['_SUCCESS']);
  });

  test('an append needs the same layout and format, and so does a dynamic overwrite', async () => {
    const at = folder({ 'flat/part-0.csv': '' });
    const writer = (mode, ...columns) =>
      rowsOf(['x', 1, 'v']).write.mode(mode).partitionBy(columns);
    await writer('append', 'a', 'b').csv(at('out'));
    for (const columns of [[], ['a'], ['b', 'a'], ['A', 'b']]) {
      await expect(writer('append', ...columns).csv(at('out'))).rejects.toThrow(
        'is partitioned by (a, b), but the new rows are',
      );
    }
    await expect(writer('overwrite', 'a').csv(at('out'), dynamic)).rejects.toThrow('(a, b)');
    await expect(writer('append', 'a').csv(at('flat'))).rejects.toThrow('is not partitioned');
    await expect(writer('append', 'a', 'b').json(at('out'))).rejects.toThrow('holds csv');
    await writer('append', 'a', 'b').csv(at('out'));
    expect(linesAt(at('out'))).toEqual(['a=x/b=1/v', 'a=x/b=1/v']);
  });

  test('an append keeps links, permissions and other files, and copies no data', async () => {
    const at = folder({ 'out/a=x/part-0.csv': '0,old\n', 'out/_notes/README': 'kept' });
    symlinkSync('_notes/README', at('out', '_link'));
    chmodSync(at('out', 'a=x'), 0o750);
    const { ino } = statSync(at('out', 'a=x', 'part-0.csv'));
    await rowsOf(['x', 1, 'p'], ['y', 2, 'q']).write.mode('append').partitionBy('a').csv(at('out'));
    expect(linesAt(at('out')).sort()).toEqual(['a=x/0,old', 'a=x/1,p', 'a=y/2,q']);
    expect(statSync(at('out', 'a=x', 'part-0.csv')).ino).toBe(ino);
    expect(statSync(at('out', 'a=x')).mode & 0o777).toBe(0o750);
    expect(readlinkSync(at('out', '_link'))).toBe('_notes/README');
    expect(readFileSync(at('out', '_link'), 'utf8')).toBe('kept');
  });

  test('an append never replaces the working directory', async () => {
    const at = folder({ 'out/keep': '' });
    const directory = vi.spyOn(process, 'cwd').mockReturnValue(at('out'));
    onTestFinished(() => directory.mockRestore());
    const append = (...rows) =>
      rowsOf(...rows)
        .write.mode('append')
        .partitionBy('a')
        .csv(at('out'));
    await append(['x', 1, 'p']);
    await expect(append(['y', 1, 'p'], ['z', 1, 'p'])).rejects.toThrow('in the place of');
    expect(linesAt(at('out'))).toEqual(['a=x/1,p']);
  });

  test('in a pipeline it takes a name or a list', async () => {
    const { at, run } = project(`config: { spark.sql.files.maxRecordsPerFile: 1 }
${SOURCE}sinks:
  one: { from: orders, path: one, format: csv, header: false, partitionBy: customer }
  two: { from: orders, path: two, format: json, partitionBy: [customer, id] }`);
    expect(await run()).toEqual({ orders: 3, one: 3, two: 3 });
    expect(linesAt(at('one'))).toEqual([
      'customer=ann/1,10',
      'customer=ann/3,40',
      'customer=bob/2,25',
    ]);
    expect(partsIn(at('one'))).toHaveLength(3);
    expect(linesAt(at('two'))[0]).toBe('customer=ann/id=1/{"amount":10}');
    const wrong = `${SOURCE}sinks:\n  §out: { from: orders, path: o.csv, partitionBy: custmer }`;
    expect(await mistakeIn(wrong)).toContain('"customer"');
  });
});

describe('dynamic overwrite', () => {
  test('replaces only the innermost partitions that get rows, also from what it reads', async () => {
    const path = folder()('out');
    const write = (frame, options) =>
      frame.write.mode('overwrite').partitionBy('a', 'b').text(path, options);
    await write(rowsOf(['x', 1, 'p'], ['x', 2, 'q'], ['y', 1, 'r']));
    await write(rowsOf(['x', 2, 's'], ['z', null, 't']), dynamic);
    await write(rowsOf(), dynamic);
    const read = spark.read.text(`${path}/a=y/b=1`);
    await write(read.selectExpr("'y' AS a", '1 AS b', 'upper(value)'), dynamic);
    expect(linesAt(path)).toEqual([
      'a=x/b=1/p',
      'a=x/b=2/s',
      'a=y/b=1/R',
      'a=z/b=__HIVE_DEFAULT_PARTITION__/t',
    ]);
  });

  test('follows the setting, unless the option is given', async () => {
    const session = ownSession({ 'spark.sql.sources.partitionOverwriteMode': 'DYNAMIC' });
    const path = folder()('out');
    const write = (key, options) =>
      session
        .sql(`SELECT ${key} AS k, 'v'`)
        .write.mode('overwrite')
        .partitionBy('k')
        .text(path, options);
    await write(1);
    await write(2);
    expect(linesAt(path)).toEqual(['k=1/v', 'k=2/v']);
    await write(3, { partitionOverwriteMode: 'static' });
    expect(linesAt(path)).toEqual(['k=3/v']);
    expect(() => session.conf.set('spark.sql.sources.partitionOverwriteMode', 'x')).toThrow(
      'STATIC',
    );
  });
});

describe('maxRecordsPerFile', () => {
  test.each(['csv', 'parquet', 'arrow'])('is exact in %s, and keeps the order', async (format) => {
    const at = folder();
    const frame = spark.range(260_001).selectExpr('id % 2 AS k', 'id').sort(col('id').desc());
    await frame.write
      .format(format)
      .partitionBy('k')
      .save(at('out'), { maxRecordsPerFile: 130_000 });
    const found = [];
    for (const part of partsIn(at('out'))) {
      const file = spark.read.schema('id long').format(format).load(at('out', part));
      const [totals] = await valuesOf(file.selectExpr('count(*)', 'max(id)', 'min(id)'));
      found.push([dirname(part), ...totals, (await file.first()).get(0)].join(' '));
    }
    expect(found).toEqual([
      'k=0 130000 260000 2 260000',
      'k=0 1 0 0 0',
      'k=1 130000 259999 1 259999',
    ]);
  });

  test('gives each file its header, and no rows one file', async () => {
    const at = folder();
    await spark.range(3).write.csv(at('some'), { header: true, maxRecordsPerFile: 2 });
    await spark.range(0).write.csv(at('none'), { header: true, maxRecordsPerFile: 2 });
    await spark.range(3).write.csv(at('all'), { header: true, maxRecordsPerFile: -1 });
    expect(linesAt(at('some'))).toEqual(['id', '0', '1', 'id', '2']);
    expect(linesAt(at('none'))).toEqual(['id']);
    expect(linesAt(at('all'))).toEqual(['id', '0', '1', '2']);
  });
});
