import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Shortcut } from '../../../src/sources/json/shortcut.js';
import { folder, notes, sharedSession } from '../../support/session.js';

const spark = sharedSession();

// prettier-ignore
const AWKWARD = [
  'null', 'true', '0', '-0', '-0.0', '127', '128', '-128', '-129', '2147483647', '2147483648', '1.0', '1.50', '0.00001', '1e2', '1E-7',
  '9223372036854775807', '9223372036854775808', '-9223372036854775809', '18446744073709551616', '9007199254740993', '123456789012345.6',
  '0.1234567890123456', '0.30000000000000004', '1e999', '01', '1.', 'NaN', '""', '" 1"', '"12"', '"1.5"', '"x"', "'x'", '"\\ud800"', '"\\q"',
  '"\\ud83d\\ude00"', '"2024-02-29"', '"2023-02-29"', '"2024-04-31"', '"2024-01-02T10:00:00.1234567"', '"2024-01-02 23:59:59.5+05:30"',
  '"2024-01-02T24:00:00"', '"2024-01-02T10:00:00Z"', '[]', '[1,]', '[1, null]', '{}', '{"x":1,"x":2}', '{"x":1.50}', '{"X":1}', '{"x":1,}',
];
// prettier-ignore
const TYPES = [
  'string', 'boolean', 'tinyint', 'int', 'bigint', 'float', 'double', 'decimal(5,2)', 'decimal(38,16)', 'decimal(20,0)', 'date', 'timestamp',
  'timestamp_ntz', 'array<int>', 'struct<x:int>', 'map<string,string>',
];

/** The first file teaches the shortcut, which then meets the second. */
async function outcome(lesson, lines, schema) {
  const path = folder({ 1: `${lesson}\n`.repeat(40), 2: `${lesson}\n${lines.join('\n')}\n` });
  const reader = schema ? spark.read.schema(schema) : spark.read;
  const frame = reader.json(path(), { mode: 'PERMISSIVE' });
  return [(await frame.schema()).toDDL(), (await frame.collect()).slice(40)];
}

async function expectSameWithoutShortcut(lesson, lines, schema) {
  const spy = vi.spyOn(Shortcut.prototype, 'endOfRecord');
  const fast = await outcome(lesson, lines, schema);
  const wasUsed = spy.mock.results.some(({ value }) => value > 0);
  spy.mockReturnValue(-1);
  // A comma after a line sends the whole file through the copy, in which every value is text.
  const slow = await outcome(lesson, [...lines.slice(0, -1), `${lines.at(-1)},`], schema);
  spy.mockRestore();
  expect(fast).toEqual(slow);
  return wasUsed;
}

test.each(TYPES)('the shortcut and the engine read %s as the parser does', async (type) => {
  notes();
  const lesson = {
    'array<int>': '[1]',
    'struct<x:int>': '{"x":1}',
    'map<string,string>': '{"x":"y"}',
  };
  const lines = AWKWARD.flatMap((value) => [`{"a":${value}}`, `{ "a" : null, "b" : ${value} }`]);
  const schema = `a ${type}, _corrupt_record string`;
  const first = `{"a":${lesson[type] ?? 'null'},"b":[1]}`;
  expect(await expectSameWithoutShortcut(first, [...lines, '{}'], schema)).toBe(true);
});

test('the shortcut changes no inferred type or value', async () => {
  notes();
  const number = fc.oneof(
    fc.double({ noNaN: true, min: -1e6, max: 1e6 }).map(String),
    fc.bigInt(-(10n ** 19n), 10n ** 19n).map(String),
    fc.stringMatching(/^-?[1-9]\d{0,8}\.\d{1,10}$/),
  );
  const value = fc.oneof(number, fc.constantFrom(...AWKWARD));
  const keys = [...'abcdefghijklmnopqrst'];
  const line = (values) => `{${keys.map((key, at) => `"${key}":${values[at]}`).join(',')}}`;
  const values = (each) => fc.array(each, { minLength: keys.length, maxLength: keys.length });
  await fc.assert(
    fc.asyncProperty(values(number), values(value), async (usual, late) => {
      const lines = keys.map((_, at) =>
        line(usual.map((each, to) => (to === at ? late[at] : 'null'))),
      );
      await expectSameWithoutShortcut(line(usual), [...lines, '{}']);
    }),
    { seed: 1, numRuns: 6 },
  );
});
