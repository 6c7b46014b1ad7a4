import { expect, test } from 'vitest';
import { folder, sharedSession, valuesOf } from '../support/session.js';

const spark = sharedSession();
const read = (content) => spark.read.text(folder({ 'in.txt': content })('in.txt'));

test('gives a row for each line, whatever ends it', async () => {
  expect((await valuesOf(read('\uFEFFa,"\r\n\n é\rb'))).flat()).toEqual(['a,"', '', ' é', 'b']);
});

test('keeps a line end whole where two blocks meet', async () => {
  const long = 'x'.repeat(64 * 1024 - 1);
  expect((await valuesOf(read(`${long}\r\nb\r\n`))).flat()).toEqual([long, 'b']);
});

test.each([['a\né\n', 'latin1', 'in.txt:2: the line is not valid UTF-8']])(
  'refuses %j in %s',
  async (content, encoding, message) => {
    await expect(read(Buffer.from(content, encoding)).collect()).rejects.toThrow(message);
  },
);
