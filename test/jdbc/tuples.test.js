import { expect, it } from 'vitest';
import { Lines } from '../../src/jdbc/load/lines.js';
import { tuplesOf } from '../../src/jdbc/mysql/tuples.js';

it.each([
  [['integer', 'text', 'binary'], "7\tit's \\\\N é\t00ff\n", ",(7,'it''s \\\\N é',X'00ff')"],
  [['boolean', 'date', 'binary'], '\\N\t\\N\t\\N\n', ',(NULL,NULL,NULL)'],
  [['binary'], '\n', ",(X'')"],
  [['text'], "'''\n", ",('''''''')"],
])('makes a tuple of %j, and keeps the place of a row that is set aside', (kinds, line, tuple) => {
  const bytes = Buffer.from(line + line);
  const half = bytes.length / 2;
  const lines = new Lines(5, bytes, Int32Array.of(0, half, half, bytes.length));
  const columns = kinds.map((kind) => ({ content: { kind } }));
  const tuples = tuplesOf(lines, columns);
  expect([0, 1, 2].map((at) => String(tuples.slice(at, at + 1).bytes))).toEqual([tuple, '', tuple]);
  expect(tuples.firstRow).toBe(5);
});
