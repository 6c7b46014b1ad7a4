import { SparkSession } from 'millrace';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { freePort } from '../../../scripts/servers/sandbox.js';

// No test here connects.
const url = `sc://127.0.0.1:${await freePort()}`;

afterEach(() => vi.unstubAllEnvs());

function stopping(spark) {
  onTestFinished(() => spark.stop());
  return spark;
}

test('SPARK_REMOTE moves a program that names a local master, and remote() overrides it', () => {
  vi.stubEnv('SPARK_REMOTE', url);
  const builder = SparkSession.builder().master('local[3]');
  const spark = stopping(builder.create());
  expect([spark.conf.get('spark.remote'), spark.sparkContext.defaultParallelism]).toEqual([url, 3]);
  expect(stopping(builder.remote('sc://127.0.0.1:7').create()).conf.get('spark.remote')).toBe(
    'sc://127.0.0.1:7',
  );
});

test('the settings do not give the token away', () => {
  const spark = stopping(SparkSession.builder().remote(`${url}/;token=hunter2`).getOrCreate());
  expect(spark.conf.get('spark.remote')).toBe(url);
  expect(SparkSession.builder().remote(`${url}/;token=hunter2`).getOrCreate()).toBe(spark);
  expect(() => SparkSession.builder().remote(`${url}/;token=other`).getOrCreate()).toThrow(
    /^spark.remote cannot change once the session exists\n[^=]*$/,
  );
});

test('what a cluster would refuse is known without one', async () => {
  const spark = stopping(SparkSession.builder().remote(url).create());
  spark.udf.register('same', (id) => id, 'long');
  const join = (type) =>
    spark.sql(`SELECT * FROM range(3) a ${type} JOIN range(3) b ON same(a.id + b.id) = 2`).cache();
  await expect(spark.runtime.check(join('LEFT').limit(1).plan)).rejects.toThrow(
    'in the condition of a left join on a cluster is not supported',
  );
  await spark.runtime.check(join('INNER').plan);
  expect(await spark.runtime.clientSteps(join('INNER').plan)).toEqual(['the function same']);
  expect(() => spark.readStream.text('inbox')).toThrow(
    'readStream of a folder on a cluster is not supported',
  );
});
