import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { folder, notes, sharedSession, valuesOf } from '../../support/session.js';
import { csvReader } from './reader.js';

const spark = sharedSession();
const read = csvReader(spark);

const schema = 'id int not null, name string';
const DIRTY = 'id,name\n1,a\n1.5,"b\r\nc"\n3\n4,d,e\n5,"open\n6,"f"\n,g\n8,h\n';
const entriesOf = (path) =>
  readFileSync(path, 'utf8')
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

describe('rejects', () => {
  test('hold each bad row with its text, place and reason', async () => {
    const [told, rejects] = [notes(), folder()('out', 'bad.jsonl')];
    const frame = read(DIRTY, { schema, rejects });
    expect((await valuesOf(frame)).join(' ')).toBe('1,a 6,f 8,h');
    expect(await frame.count()).toBe(3);
    const entries = entriesOf(rejects);
    expect(entries[0]).toEqual({
      version: 1,
      file: expect.stringMatching(/in\.csv$/),
      line: 3,
      column: 'id',
      value: '1.5',
      reason: 'column "id" is int, but the value is "1.5"',
      raw: '1.5,"b\r\nc"',
    });
    expect(entries.slice(1).map(({ line, raw }) => [line, raw])).toEqual([
      [5, '3'],
      [6, '4,d,e'],
      [7, '5,"open'],
      [9, ',g'],
    ]);
    expect(told).toEqual([expect.stringContaining(`Bad rows, 5 of 8, went to ${rejects}`)]);
  });

  test('are counted once where the types are inferred or the spelling is guessed', async () => {
    const [told, rejects] = [notes(), folder()('bad.jsonl')];
    for (const typing of [{ inferSchema: true }, { schema: 'a double, b int' }]) {
      const frame = read('a;b\n7\n1,5;2\n', { ...typing, rejects, maxRejects: 1, sep: ';' });
      expect(await valuesOf(frame)).toEqual([[1.5, 2]]);
      expect(entriesOf(rejects).map(({ raw }) => raw)).toEqual(['7']);
      expect(told.at(-1)).toContain('1 of 2');
    }
  });

  test('may be many, and give way to those of the next run', async () => {
    notes();
    const rejects = folder()('bad.jsonl');
    expect(await read(`id,name\n${'x,y\n1,y\n'.repeat(5000)}`, { schema, rejects }).count()).toBe(
      5000,
    );
    expect(entriesOf(rejects).map(({ line }) => line)).toEqual(
      Array.from({ length: 5000 }, (_, at) => 2 + 2 * at),
    );
    await read('id,name\n1,a\n', { schema, rejects }).count();
    expect(entriesOf(rejects)).toEqual([]);
  });

  test.each([
    [5, undefined],
    ['62.5%', undefined],
    [4, 'At least 5 rows are bad, and maxRejects is 4'],
    [0, 'At least 1 row is bad'],
    [0.5, '5 of 8 rows are bad, and maxRejects is 0.5'],
    ['10%', '5 of 8 rows are bad'],
  ])('stop the read only past a maxRejects of %s', async (maxRejects, message) => {
    notes();
    const rejects = folder()('bad.jsonl');
    const count = read(DIRTY, { schema, rejects, maxRejects }).count();
    await (message ? expect(count).rejects.toThrow(message) : expect(count).resolves.toBe(3));
    expect(entriesOf(rejects)[0].line).toBe(3);
  });

  test('never replace other data', async () => {
    const at = folder({ 'in.csv': '1\n', 'orders.jsonl': '{"id":1}\n' });
    const count = (rejects) => spark.read.csv(at('in.csv'), { rejects }).count();
    await expect(count(at('in.csv'))).rejects.toThrow('one of the files that are read');
    await expect(count(at('orders.jsonl'))).rejects.toThrow('is not a file of rejects');
    await expect(count(at())).rejects.toThrow('is not a file of rejects');
    expect(readFileSync(at('orders.jsonl'), 'utf8')).toBe('{"id":1}\n');
  });

  test('refuse options that contradict them', () => {
    const rejects = folder()('bad.jsonl');
    expect(() => read('', { rejects, mode: 'PERMISSIVE' })).toThrow('there would be no rejects');
    expect(() => read('', { maxRejects: 5 })).toThrow('maxRejects has no effect');
    expect(() => read('', { rejects, maxRejects: '150%' })).toThrow('expected a count or a share');
    expect(existsSync(rejects)).toBe(false);
  });
});

test('DROPMALFORMED drops the same rows whichever columns are used, and says so', async () => {
  const told = notes();
  const frame = read(DIRTY, { schema, mode: 'DROPMALFORMED' });
  expect(await valuesOf(frame.select('name'))).toEqual([['a'], ['f'], ['h']]);
  expect(told).toEqual([expect.stringContaining('5 of 8, were dropped')]);
});

test('PERMISSIVE keeps what can be read, and the text of a bad row', async () => {
  notes();
  const options = { schema: 'id int, _corrupt_record string, name string', mode: 'PERMISSIVE' };
  expect(await valuesOf(read('id,name\n1,a\nx,"b"\n3\n4,d,e\n5,f\n', options))).toEqual([
    [1, null, 'a'],
    [null, 'x,"b"', 'b'],
    [3, '3', null],
    [4, '4,d,e', 'd'],
    [5, null, 'f'],
  ]);
  expect(await valuesOf(read('id,name\n1,a\n', options))).toEqual([[1, null, 'a']]);
});

describe('limits', () => {
  const open = `a,b\n1,"x\n${'2,y\n'.repeat(100_000)}`;

  // prettier-ignore
  test.each([
    [open, { maxLineLength: 1000 }, 'in.csv:2: a quote is not closed within 1000 characters'],
    [`a,b\n1,2\n3,${'x'.repeat(300_000)}`, { maxLineLength: 1000 }, 'in.csv:3: the line is longer than the limit of 1000 bytes'],
    ['a,b\n1,2\n3,abcdef\n', { maxCharsPerColumn: 5 }, 'in.csv:3: field 2 is longer than the limit of 5'],
    ['a,b,c\n', { maxColumns: 2 }, 'has 3 columns, and the limit is 2'],
  ])('refuse what is past them (%#)', async (content, options, message) => {
    await expect(read(content, options).count()).rejects.toThrow(message);
  });

  test('cost an open quote only its own line', async () => {
    notes();
    expect(await read(open, { maxLineLength: 1000, mode: 'dropMalformed' }).count()).toBe(100_000);
  });

  test('let a field of 20 MB pass', async () => {
    const long = read(`a,b\n1,"${`${'é'.repeat(98)}""\n`.repeat(120_000)}"\n`, {
      maxCharsPerColumn: -1,
    });
    expect(await valuesOf(long.selectExpr('length(b)'))).toEqual([[12_000_000]]);
  });

  test('let 3,000 columns pass', async () => {
    const line = `${Array.from({ length: 3000 }, (_, at) => `c${at}`).join()}\n`;
    expect(await valuesOf(read(line + line).select('c2999'))).toEqual([['c2999']]);
  });
});
