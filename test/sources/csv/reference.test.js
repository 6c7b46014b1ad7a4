// csv-parse is the reference for the syntax, and the strict reader for the values.
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromDDL } from '../../../src/schema/ddl.js';
import { strictReader } from '../../../src/schema/values/strict-text.js';
import { UTC } from '../../../src/schema/values/time-zone.js';
import { notes, sharedSession, valuesOf } from '../../support/session.js';
import { csvReader } from './reader.js';

const read = csvReader(sharedSession());

function reference(content, { sep, escape, nullValue }) {
  return parse(content, {
    delimiter: sep,
    escape,
    from: 2,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_quotes: true,
    cast: (text, { quoting }) => (quoting || (text !== '' && text !== nullValue) ? text : null),
  });
}

test('the engine reads a file, and a copy of it, as csv-parse does', async () => {
  const pieces = ['a', 'é', ' ', ',', ':', '::', '"', '\\', '\n', '\r', '\t', '#', 'NA', '\0'];
  const field = fc.option(
    fc.tuple(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 4 }), fc.boolean()),
  );
  const dialects = fc.record({
    sep: fc.constantFrom(',', '\t', ' ', '::', 'é'),
    escape: fc.constantFrom('"', '\\'),
    nullValue: fc.constantFrom('', 'NA'),
  });
  const tables = fc.integer({ min: 1, max: 3 }).chain((width) =>
    fc.array(fc.array(field, { minLength: width, maxLength: width }), {
      minLength: 1,
      maxLength: 8,
    }),
  );
  const lineEnds = fc.constantFrom(['\n'], ['\r\n'], ['\r'], ['\n', '\r\n']);
  const property = fc.asyncProperty(tables, dialects, lineEnds, async (rows, dialect, ends) => {
    const { sep, escape, nullValue } = dialect;
    const written = ([text, isQuoted]) =>
      isQuoted || /^"|[\r\n]/.test(text) || text.includes(sep[0])
        ? `"${text.replace(escape === '"' ? /"/g : /["\\]/g, (found) => escape + found)}"`
        : text;
    const content = [rows[0].map((_, position) => [`c${position}`]), ...rows]
      .map(
        (row, at) =>
          row.map((cell) => (cell ? written(cell) : nullValue)).join(sep) + ends[at % ends.length],
      )
      .join('');
    const [expected, options] = [reference(content, dialect), { ...dialect, skipEmptyRows: false }];
    expect(await valuesOf(read(content, options))).toEqual(expected);
    // A blank line before the header makes the engine read a copy.
    expect(await valuesOf(read(ends[0] + content, options))).toEqual(expected);
  });
  await fc.assert(property, { seed: 7, numRuns: 100 });
});

const digits = (most) =>
  fc.string({ unit: fc.constantFrom(...'0123789'), minLength: 1, maxLength: most });
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));
const oneOf = fc.constantFrom;
const upTo = (max) => fc.integer({ min: 0, max }).map((number) => String(number).padStart(2, '0'));
const number = joined(
  oneOf('', '', '-', '+', ' '),
  digits(20),
  fc.oneof(oneOf(''), joined(oneOf('.'), digits(2), oneOf('1', 'e9', 'E-400'))),
);
const date = joined(
  oneOf('0000-', '1900-', '2023-', '2024-'),
  upTo(13),
  oneOf('-'),
  fc.oneof(upTo(32), oneOf('29', '30', '31')),
);
const time = joined(
  date,
  oneOf(' ', 'T'),
  upTo(24),
  oneOf(':'),
  upTo(60),
  oneOf(':'),
  upTo(60),
  oneOf('', '.5', '.1234567'),
  oneOf('', 'Z', '+14:30', '-19:00'),
);

test.each([
  ...[
    'tinyint',
    'smallint',
    'int',
    'bigint',
    'float',
    'double',
    'decimal(5,2)',
    'decimal(3,3)',
  ].map((type) => [type, number]),
  ['date', date],
  ['timestamp', time],
  ['timestamp_ntz', time],
])('the shortcut for %s lets through what the strict reader does', async (type, texts) => {
  notes();
  const strict = strictReader(fromDDL(`a ${type}`).fields[0].dataType, UTC);
  const lines = fc
    .sample(texts, { seed: 3, numRuns: 2000 })
    .filter((text) => !/\.\d{3}$/.test(text));
  const expected = lines.map(strict).filter((value) => value !== undefined);
  const frame = read(`a\n${lines.join('\n')}\n`, { schema: `a ${type}`, mode: 'dropmalformed' });
  const text = (value) => String(type === 'float' ? Math.fround(value) : value);
  expect((await valuesOf(frame)).flat().map(text)).toEqual(expected.map(text));
});
