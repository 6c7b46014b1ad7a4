import * as millrace from 'millrace';
import { expect, it } from 'vitest';
import { MISSING_METHODS } from '../../src/api/missing-methods.js';

const methods = Object.entries(MISSING_METHODS).flatMap(([owner, groups]) =>
  groups.flatMap(([names]) => names.split(' ').map((name) => [owner, name])),
);

it("refuses Spark's missing methods by name", () => {
  for (const [owner, name] of methods) {
    const { prototype } = millrace[owner];
    expect(prototype[name]).toThrow(millrace.UnsupportedError);
    expect(prototype[name]).toThrow(`${owner}.${name} is not supported`);
  }
});

it('lists no method that is written, since its refusal would hide it', () => {
  const isWritten = ([owner, name]) =>
    new RegExp(`^\\s+(?:async |get )?${name}\\(.*\\{$`, 'm').test(String(millrace[owner]));
  expect(isWritten(['RDD', 'reduceByKey'])).toBe(true);
  expect(methods.filter(isWritten)).toEqual([]);
});
