import { functions as F } from 'millrace';
import { expect, test } from 'vitest';
import { sharedSession, valuesOf } from '../support/session.js';

const spark = sharedSession();

test('randstr without a seed gives each row other letters and digits', async () => {
  const texts = (await valuesOf(spark.range(100).select(F.randstr(16)))).flat();
  expect(texts.filter((text) => /^[a-zA-Z\d]{16}$/.test(text))).toHaveLength(100);
  expect(new Set(texts).size).toBe(100);
});
