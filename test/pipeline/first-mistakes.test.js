import { expect, it } from 'vitest';
import { millrace } from '../cli/command.js';
import { folder, notes } from '../support/session.js';
import { mistakeIn, project, runFile, SINK, withTransform } from './harness.js';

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

it.each([
  ['sql: SELECT "customer" AS name FROM orders', ['"customer" in double quotes is text']],
  [`from: orders\nsteps: [{ filter: '"customer" = "ann"' }]`, ['"customer" in double quotes']],
  [`sql: SELECT 'the "id"' AS a, "other" AS b FROM orders -- "id"`, []],
  ['from: orders\nsteps: [{ drop: [custmer, ID, unheard_of] }]', ['"custmer" to drop']],
  ['from: orders\nsteps: [{ withColumnsRenamed: { "`id`": key } }]', ['Did you mean "id"?']],
])('notes what most likely means a column in %s', async (lines, expected) => {
  const told = notes();
  await project(withTransform(lines)).run();
  expect(told).toEqual(expected.map((text) => expect.stringContaining(text)));
});

it.each([
  ['§```yaml\nname: daily\n```', 'fence'],
  ['§name:\u00a0daily\nsinks: {}', 'no-break'],
  ['sources:\n§\u00a0\u00a0orders: { path: orders.csv }', 'no-break'],
  ['sinks:\n  out: { from: orders, path: §“out”, format: csv }', 'curly'],
])('names what pasting left in %j', async (yaml, problem) => {
  expect(await mistakeIn(yaml)).toContain(problem);
});

it('takes curly quotes and no-break spaces in quoted text as they are', async () => {
  const { run, read } = project(
    withTransform('sql: SELECT :a AS a, :b AS b', `params: { a: '“x”', b: '\u00a0y' }\n`),
  );
  await run();
  expect(read('out.csv')).toBe('a,b\n“x”,\u00a0y\n');
});

it('points from a file of data to init', async () => {
  await expect(runFile('orders.csv')).rejects.toThrow('millrace init');
});

it('says how an option is set where there is no YAML', async () => {
  const at = folder({ 'a.csv': Buffer.from('Straße\n1\n', 'latin1') });
  const { stderr } = await millrace(['init', 'a.csv'], { cwd: at() });
  expect(stderr).toMatch(/encoding[^]*\n {2}Options are set with --read key=value.\n$/);
});
