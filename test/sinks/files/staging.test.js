import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { stageFiles } from '../../../src/sinks/files/staging.js';
import { folder, sharedSession, valuesOf } from '../../support/session.js';
import { linesAt } from '../../support/written.js';

const spark = sharedSession();
const frameOf = (...values) =>
  spark.createDataFrame(
    values.map((value) => [value]),
    'a string',
  );
const everythingIn = (path) => readdirSync(path, { recursive: true }).sort();

describe.each([false, true])('with singleFile %s', (singleFile) => {
  const options = { header: true, singleFile };
  const read = async (path) => (await valuesOf(spark.read.csv(path, { header: true }))).flat();

  test('each mode does what it does in Spark', async () => {
    const at = folder();
    const write = (mode, value) => frameOf(value).write.mode(mode).csv(at('out'), options);
    await write('error', '1');
    await expect(write('error', '2')).rejects.toThrow('already exists');
    await write('ignore', '3');
    await write('append', '4');
    expect(await read(at('out'))).toEqual(['1', '4']);
    await write('overwrite', '5');
    expect(await read(at('out'))).toEqual(['5']);
    expect(readdirSync(at())).toEqual(['out']);
  });

  test.each(['csv', 'parquet', 'arrow'])('a failed write of %s changes nothing', async (format) => {
    const at = folder();
    await frameOf('1').write.csv(at('out'), options);
    const before = everythingIn(at());
    const failing = frameOf('2', 'x').selectExpr('CAST(a AS int) AS a');
    for (const path of [at('out'), at('new', 'deep', 'out')]) {
      const writer = failing.write.format(format).mode('overwrite');
      await expect(writer.save(path, { singleFile })).rejects.toHaveProperty(
        'errorClass',
        'CAST_INVALID_INPUT',
      );
    }
    expect(everythingIn(at())).toEqual(before);
    expect(await read(at('out'))).toEqual(['1']);
  });

  test('a job overwrites what it reads, and keeps links and permissions', async () => {
    const at = folder();
    await frameOf('1', '2').write.csv(at('out'), options);
    chmodSync(at('out'), 0o700);
    symlinkSync(at('out'), at('link'));
    const kept = spark.read.csv(at('link'), { header: true }).filter("a = '2'");
    await kept.write.mode('overwrite').csv(at('link'), options);
    expect(await read(at('out'))).toEqual(['2']);
    expect(lstatSync(at('link')).isSymbolicLink()).toBe(true);
    expect(statSync(at('out')).mode & 0o777).toBe(0o700);
  });

  test('appends at the same time all survive', async () => {
    const path = folder()('out');
    const values = ['1', '2', '3'];
    await Promise.all(
      values.map((value) => frameOf(value).write.mode('append').csv(path, options)),
    );
    expect((await read(path)).sort()).toEqual(values);
  });

  test('of two writes that want a new path, one gets it', async () => {
    const path = folder()('out');
    const results = await Promise.allSettled(
      ['1', '2'].map((value) => frameOf(value).write.csv(path, options)),
    );
    const winner = results.findIndex(({ status }) => status === 'fulfilled');
    expect(results[1 - winner].reason.errorClass).toBe('PATH_ALREADY_EXISTS');
    expect(await read(path)).toEqual([String(winner + 1)]);
  });
});

test('an append to one file ends its last line, and needs the same header', async () => {
  const at = folder({ same: 'a\n1', other: 'b\n1\n' });
  const append = (path) =>
    frameOf('2').write.mode('append').csv(path, { header: true, singleFile: true });
  await append(at('same'));
  expect(readFileSync(at('same'), 'utf8')).toBe('a\n1\n2\n');
  await expect(append(at('other'))).rejects.toThrow('starts with (b), but the new rows have (a)');
});

test('overwrite spares the working directory, the home directory and what holds them', async () => {
  const at = folder({ 'jobs/today/keep': '', 'home/keep': '' });
  symlinkSync(at('home'), at('link'));
  const before = everythingIn(at());
  const directory = vi.spyOn(process, 'cwd').mockReturnValue(at('jobs', 'today'));
  vi.stubEnv('HOME', at('home'));
  onTestFinished(() => {
    directory.mockRestore();
    vi.unstubAllEnvs();
  });
  for (const path of [at('jobs', 'today'), at('jobs'), at('home'), at('link')]) {
    await expect(frameOf('1').write.mode('overwrite').csv(path)).rejects.toThrow('would delete');
  }
  await expect(
    frameOf('1').write.mode('overwrite').csv(at('home'), { singleFile: true }),
  ).rejects.toThrow('is a folder, but a single file');
  expect(everythingIn(at())).toEqual(before);
});

test('all that is staged shows in one commit, and a latecomer of another program is kept', async () => {
  const at = folder({ 'out/part-0': 'a\n', 'out/_state/position': '1', 'out/_state/other': '' });
  const write = async (fresh) => {
    mkdirSync(join(fresh, '_state'));
    writeFileSync(join(fresh, '_state', 'position'), '2');
    writeFileSync(join(fresh, 'part-1'), 'b\n');
    return 1;
  };
  const staged = await stageFiles(
    { path: at('out'), mode: 'append', singleFile: false },
    { write },
  );
  const [staging] = readdirSync(at());
  let isDone = false;
  const committing = staged.commit().finally(() => (isDone = true));
  while (!isDone && !existsSync(at(staging, 'new', '_state', 'other'))) {
    await nextTurn();
  }
  expect(readFileSync(at('out', '_state', 'position'), 'utf8')).toBe('1');
  writeFileSync(at('out', 'part-2'), 'c\n');
  await committing;
  expect(linesAt(at('out'))).toEqual(['a', 'b', 'c']);
  expect(readFileSync(at('out', '_state', 'position'), 'utf8')).toBe('2');
});

test("another machine's staging folder is left alone", async () => {
  const foreign = '.out.millrace-00000000-11111111-22222222-999999999-33333333';
  const at = folder({ [`${foreign}/new/part-0`]: '' });
  await frameOf('1').write.csv(at('out'));
  expect(readdirSync(at())).toEqual([foreign, 'out']);
});
