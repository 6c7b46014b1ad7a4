import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { folder } from '../support/session.js';

function run(body) {
  const program = `
    import { SparkSession } from 'millrace';
    const spark = SparkSession.builder().getOrCreate();
    const endless = spark.createDataFrame((function* () { for (;;) yield [1]; })(), 'a int');
    await spark.range(1).count();
    ${body}`;
  return spawnSync(process.execPath, ['--input-type=module', '-e', program], {
    encoding: 'utf8',
    timeout: 40_000,
  });
}

it('ends without stop(), even with a query left half read', () => {
  expect(run('await endless.toLocalIterator().next();')).toMatchObject({ status: 0, stderr: '' });
});

it('exits in the middle of a query', () => {
  const outcome = run(
    "spark.range(1e14).selectExpr('max(id)').collect(); setTimeout(() => process.exit(3), 300);",
  );
  expect(outcome.status).toBe(3);
});

it('does not hang on an uncaught error while JavaScript feeds a write, and leaves no files', () => {
  const path = folder();
  const outcome = run(
    `endless.write.parquet(${JSON.stringify(path('out'))}); setTimeout(() => { throw new Error('mine'); }, 300);`,
  );
  expect(outcome.error).toBeUndefined();
  expect(outcome.status).not.toBe(0);
  expect(outcome.stderr).toContain('Error: mine');
  expect(readdirSync(path())).toEqual([]);
});
