import { expect, it } from 'vitest';
import { mistakeIn, project, SINK, withTransform } from './harness.js';

const selecting = (declared) =>
  `params: { x: ${declared} }\ntransforms:\n  result: { sql: "SELECT :x AS x" }\n${SINK.replace('.csv', '.json')}`;

it.each([
  ['10', undefined, '10'],
  ['10', '-007', '-7'],
  ['10', '9007199254740993', '9007199254740993'],
  ['123456789012345678901234567890', undefined, '123456789012345678901234567890'],
  ['1.10', undefined, '1.10'],
  ['0.5', '0.1234567890123456789012', '0.1234567890123456789012'],
  ['0.5', '3', '3'],
  ['false', 'TRUE', 'true'],
  ['00501', undefined, '"00501"'],
  ['"10"', '00501', '"00501"'],
  ['2024-01-31', undefined, '"2024-01-31"'],
  ['a', "' OR 1=1 -- ${env.HOME}", `"' OR 1=1 -- \${env.HOME}"`],
  ['"${env.ZIP}"', undefined, '"00544"'],
  ['"${env.UNSET}"', 'given', '"given"'],
  ['"$${env.ZIP}"', undefined, '"${env.ZIP}"'],
])('binds the default %s with -p %s as %s', async (declared, given, json) => {
  const { run, read } = project(selecting(declared));
  await run({ parameters: given === undefined ? {} : { x: given }, environment: { ZIP: '00544' } });
  expect(read('out.json')).toBe(`{"x":${json}}\n`);
});

it.each([
  ['§10', '2.5', 'must be a whole number'],
  ['§1.5', '1 OR true', 'must be a decimal number'],
  ['§true', 'yes', 'must be true or false'],
  ['§1', '9'.repeat(39), 'more than 38 digits'],
])('refuses for the default %s the value %s', async (declared, x, message) => {
  expect(await mistakeIn(selecting(declared), { parameters: { x } })).toContain(message);
});

it('refuses a parameter that is not declared', async () => {
  const call = { parameters: { flor: '1' } };
  expect(await mistakeIn('§params: { floor: 1 }', call)).toContain('Did you mean "floor"?');
});

it('fills in values after parsing, so that they never become YAML', async () => {
  const yaml = withTransform(
    'from: orders\nsteps:\n  - limit: ${params.rows}',
    'params: { rows: 1 }\n',
  );
  const { run, read } = project(yaml.replace('out.csv', '"${env.NAME}-${params.rows}.csv"'));
  await run({ parameters: { rows: '2' }, environment: { NAME: 'a, b: #c' } });
  expect(read('a, b: #c-2.csv')).toBe('id,customer,amount\n1,ann,10\n2,bob,25\n');
});
