import { expect, test } from 'vitest';
import { workbook } from '../support/workbook.js';
import { mistakeIn, project } from './harness.js';

const pipeline = (target) => `sources:
  orders: { path: orders.xlsx, sheet: 2 }
sinks:
  out: { from: orders, path: ${target}, singleFile: true }
`;

test('a workbook is known by its extension', async () => {
  const files = { 'orders.xlsx': workbook({ Cover: [], Orders: [['id'], [7]] }) };
  const { run, read } = project(pipeline('out.jsonl'), files);
  await run();
  expect(read('out.jsonl')).toBe('{"id":7}\n');
});

test('a workbook cannot be a sink', async () => {
  expect(await mistakeIn(pipeline('§out.xlsx'))).toContain('is xlsx, which can only be read');
});
