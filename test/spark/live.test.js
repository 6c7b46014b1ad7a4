import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { documentedFunctions, score, SCORED_GROUPS } from '../../scripts/spark/documented.js';
import { openOracle } from '../../scripts/spark/oracle.js';
import { runTwins, TWINS_RECORDING } from '../../scripts/spark/twins.js';
import { CATALOGUE } from '../../src/plan/functions/catalogue.js';
import { REFUSED } from '../../src/plan/functions/refused.js';
import { casesOf, readRecording, titleOf, TOPICS } from '../conformance/cases.js';
import { loadTables, sessionWithTables } from '../conformance/outcomes.js';
import { compareRandomQueries } from '../conformance/random/compare.js';

const timeout = 30 * 60_000;
let oracle;

beforeAll(async () => {
  oracle = await openOracle();
  await loadTables(oracle);
}, timeout);
afterAll(() => oracle?.close());

describe('the recordings are what live Spark gives', { timeout }, () => {
  it.each(TOPICS)('%s', async (topic) => {
    const live = new Map();
    for (const testCase of casesOf(topic)) {
      const outcome = await oracle.ask(testCase);
      delete outcome.message;
      live.set(titleOf(testCase), outcome);
    }
    expect(Object.fromEntries(readRecording(topic))).toEqual(Object.fromEntries(live));
  });

  it('the example programs', async () => {
    expect(JSON.parse(readFileSync(TWINS_RECORDING, 'utf8'))).toEqual(JSON.parse(await runTwins()));
  });
});

describe("Spark's documented functions", { timeout }, () => {
  const documented = () => documentedFunctions(async () => ({ ask: oracle.ask, close() {} }));

  it('are each either there or refused by name', async () => {
    const syntax = ['case', 'cast', 'range', '||'];
    const names = (await documented())
      .map(({ name }) => name)
      .filter((name) => !syntax.includes(name));
    expect(names.filter((name) => CATALOGUE.has(name) === REFUSED.has(name))).toEqual([]);
    expect([...REFUSED.keys()].filter((name) => !names.includes(name))).toEqual([]);
  });

  it("give Spark's result for nine in ten examples, and for none a different one", async () => {
    const spark = sessionWithTables();
    const results = await score(spark, await documented());
    await spark.stop();
    expect(results.filter(({ verdict }) => verdict === 'different').map(({ sql }) => sql)).toEqual(
      [],
    );
    const scored = results.filter(
      ({ group, verdict }) => SCORED_GROUPS.includes(group) && verdict !== 'fails in both',
    );
    expect(
      scored.filter(({ verdict }) => verdict === 'same').length / scored.length,
    ).toBeGreaterThanOrEqual(0.9);
  });
});

it('random queries give what they give in Spark', { timeout }, async () => {
  const { answered, differences } = await compareRandomQueries(oracle, { seed: 1, count: 300 });
  expect(differences).toEqual([]);
  expect(answered).toBeGreaterThan(250);
});
