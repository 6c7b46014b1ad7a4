import { afterAll, describe, expect, it } from 'vitest';
import { casesOf, GAPS, readRecording, titleOf, TOPICS } from './cases.js';
import { contrast, difference, runCase, sessionWithTables } from './outcomes.js';

const spark = sessionWithTables();
afterAll(() => spark.stop());

describe.each(TOPICS)('%s', (topic) => {
  const recording = readRecording(topic);

  for (const testCase of casesOf(topic)) {
    const title = titleOf(testCase);
    it(title, async () => {
      const theirs = recording.get(title);
      expect(theirs, 'The case is not recorded: npm run spark:record').toBeDefined();
      const ours = await runCase(spark, testCase);
      const found = difference(ours, theirs, testCase);
      if (GAPS.has(title)) {
        expect(found, 'This gap has closed: take it out of gaps.yaml').toBeDefined();
        expect(ours.error).not.toBe('CRASH');
      } else {
        expect(found, found && `\n${contrast(ours, theirs, found)}\n`).toBeUndefined();
      }
    });
  }
});

it('lists only cases as gaps', () => {
  const titles = new Set(TOPICS.flatMap(casesOf).map(titleOf));
  expect([...GAPS.keys()].filter((title) => !titles.has(title))).toEqual([]);
});
