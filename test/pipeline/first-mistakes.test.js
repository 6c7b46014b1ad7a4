import { expect, it } from 'vitest';
import { millrace } from '../cli/command.js';
import { folder } from '../support/session.js';
import { mistakeIn, runFile, SINK, withTransform } from './harness.js';

it.each([
  ['Kunden§-Nr. string', 'backticks around a name'],
  ['Letzte §Bestellung date', 'backticks around a name'],
  ['id int §name string', 'commas between the columns'],
])('says how to write the schema %s', async (schema, hint) => {
  const yaml = `sources:\n  result: { path: orders.csv, schema: ${schema} }\n${SINK}`;
  expect(await mistakeIn(yaml)).toContain(hint);
});

it.each([
  ['§rename: { id: key }', 'withColumnsRenamed'],
  ['§explode: items', 'explode_outer(items)'],
  ['§aggregate_by: id', 'dropDuplicates'],
  ['select: §upper(customer) AS name', 'use selectExpr'],
])('points from the step %s to one that works', async (step, hint) => {
  expect(await mistakeIn(withTransform(`from: orders\nsteps:\n  - ${step}`))).toContain(hint);
});

it('points from a file of data to init', async () => {
  await expect(runFile('orders.csv')).rejects.toThrow('millrace init');
});

it('says how an option is set where there is no YAML', async () => {
  const at = folder({ 'a.csv': Buffer.from('Straße\n1\n', 'latin1') });
  const { stderr } = await millrace(['init', 'a.csv'], { cwd: at() });
  expect(stderr).toMatch(/encoding[^]*\n {2}Options are set with --read key=value.\n$/);
});
