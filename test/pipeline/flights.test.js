import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { parse, stringify } from 'yaml';
import { describeMysql, freshMysql } from '../support/databases.js';
import { folder, ownSession, valuesOf } from '../support/session.js';
import { project, runFile } from './harness.js';

const FLIGHTS = fileURLToPath(new URL('../../pipelines/flights/pipeline.yaml', import.meta.url));
const ZIP_CODES = resolve(FLIGHTS, '../../../node_modules/vega-datasets/data/zipcodes.csv');

const BUSIEST = [
  ['CA', 370_248, 2_725_407],
  ['TX', 355_905, 2_219_746],
  ['FL', 202_119, 1_480_239],
];

const figures = ([state, flights, delay]) => [state, Number(flights), Number(delay)];

it('writes the busiest states to Parquet and JSON', async () => {
  const at = folder();
  const counts = await runFile(FLIGHTS, { parameters: { out: at() } });
  expect(counts).toEqual({
    flights: 3_000_000,
    airports: 3376,
    by_state: 52,
    parquet: 52,
    json: 52,
  });
  const lines = readFileSync(at('by-state.json'), 'utf8').split('\n', 3);
  expect(lines.map((line) => Object.values(JSON.parse(line)))).toEqual(BUSIEST);
  const stored = await valuesOf(ownSession().read.parquet(at('by-state')).limit(3));
  expect(stored.map(figures)).toEqual(BUSIEST);
});

it('keeps the leading zeros of zip codes', async () => {
  const { run, read } = project(
    stringify({
      sources: { codes: { path: ZIP_CODES } },
      sinks: { out: { from: 'codes', path: 'out.json', singleFile: true } },
    }),
  );
  await run();
  expect(JSON.parse(read('out.json').split('\n', 1)[0])).toMatchObject({
    zip_code: '00501',
    latitude: 40.922326,
  });
});

describeMysql('in MySQL', () => {
  it('has the same figures', async () => {
    const database = await freshMysql();
    onTestFinished(database.close);
    const pipeline = parse(readFileSync(FLIGHTS, 'utf8'));
    for (const source of Object.values(pipeline.sources)) {
      source.path = resolve(dirname(FLIGHTS), source.path);
    }
    pipeline.sinks.table = { from: 'by_state', url: '${env.URL}', dbtable: 'by_state' };
    await project(stringify(pipeline)).run({ environment: { URL: database.url } });
    const rows = await database.query('SELECT * FROM by_state ORDER BY flights DESC');
    expect(rows).toHaveLength(52);
    expect(rows.slice(0, 3).map(Object.values).map(figures)).toEqual(BUSIEST);
  });
});
