import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, expect, test } from 'vitest';
import { installSpark, sparkEnvironment } from '../../scripts/spark/install.js';
import { sharedSession, valuesOf } from '../support/session.js';

const spark = sharedSession();
const root = mkdtempSync(join(tmpdir(), 'millrace-test-'));
afterAll(() => rmSync(root, { recursive: true, force: true }));

const script = fileURLToPath(new URL('foreign_files.py', import.meta.url));
const { stdout } = await promisify(execFile)(installSpark(), [script, root], {
  env: sparkEnvironment(),
});

test.each(JSON.parse(stdout))('$name is read as Spark reads it', async (given) => {
  const reader = spark.read.format(given.format).options(given.options);
  const frame = (given.schema ? reader.schema(given.schema) : reader)
    .load(given.path)
    .selectExpr(given.select);
  expect((await frame.schema()).simpleString()).toBe(given.types);
  expect((await valuesOf(frame.selectExpr('string(struct(*))'))).flat().sort()).toEqual(given.rows);
});

test.each(['d', 't'])('refuses the ancient column %s of the legacy calendar', async (column) => {
  await expect(
    spark.read.parquet(join(root, 'legacy-ancient')).select(column).collect(),
  ).rejects.toThrow('legacy calendar');
});

test("refuses Hadoop's LZ4 by name", async () => {
  await expect(spark.read.parquet(join(root, 'spark-hadoop-lz4')).collect()).rejects.toThrow(
    'Unsupported compression codec "LZ4"',
  );
});
