import { beforeAll, expect, it } from 'vitest';
import { describeEachDatabase } from '../jdbc/harness.js';
import { project, SINK } from './harness.js';

describeEachDatabase('a pipeline that reads a table', (database) => {
  const pipeline = (options, files) =>
    project(
      `params: { floor: 97 }
sources:
  numbers: { url: "${database.url}", dbtable: numbers, ${options} }
transforms:
  doubled: { sql: "SELECT n, n * 2 AS twice FROM numbers" }
  result: { from: doubled, steps: [{ filter: "n > :floor" }, { sort: n }] }
${SINK}`,
      files,
    );

  beforeAll(() => database.query(`CREATE TABLE numbers AS ${database.series(100)}`));

  it('gets only the rows that its later steps keep', async () => {
    const { run, read } = pipeline(
      'partitionColumn: n, lowerBound: 0, upperBound: 100, numPartitions: 2',
    );
    expect(await run()).toMatchObject({ numbers: 3, out: 3 });
    expect(read('out.csv')).toBe('n,twice\n98,196\n99,198\n100,200\n');
  });

  it('takes predicates as a list', async () => {
    expect(await pipeline('predicates: ["n = 98", "n > 99"]').run()).toMatchObject({ out: 2 });
  });

  it('looks for certificates beside its file', async () => {
    const { run, at } = pipeline('sslrootcert: authority.pem', { 'authority.pem': 'nothing' });
    await expect(run()).rejects.toThrow(`${at('authority.pem')} is not a PEM file`);
  });
});
