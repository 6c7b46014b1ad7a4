import { expect, it } from 'vitest';
import { errorText } from '../../src/cli/messages.js';
import { Secrets } from '../../src/schema/secrets.js';
import { project } from './harness.js';

it('hides passwords in URLs, options and variables', () => {
  const secrets = new Secrets();
  secrets.noteValue('url', 'mysql://ann:p%40ss.@db.invalid/shop');
  secrets.noteValue('password', 'a');
  secrets.noteValue('passengers', '12');
  secrets.noteVariable('KEY', 'hunter2');
  expect(secrets.hide('p%40ss. p@ss. "a" table 12 /hunter2/')).toBe(
    '*** *** "***" table 12 /${env.KEY}/',
  );
});

it('hides the password of a URL that it has not met', () => {
  expect(new Secrets().hide('x://ann:a@b/c@host/db?password=d&user=ann')).toBe(
    'x://ann:***@host/db?password=***&user=ann',
  );
});

it.each([
  'password: *hunter2',
  'password: !hunter2',
  'password: |hunter2',
  'password: "hunter2',
  'password: "a" hunter2',
  'password: hunter2: x',
  'password:hunter2',
  '{ password:hunter2 }',
  '{ password: a,hunter2 }',
  '{ url: mysql://ann:a,hunter2@db.invalid:3306/shop }',
  '{ url: "mysql://ann:hunter2/@db.invalid/shop", dbtable: t }',
  '{ url: "mysql://db.invalid/shop", pasword: hunter2 }',
  '{ path: "mysql://ann:hunter2@db.invalid/shop" }',
])('does not quote the faulty line %s', async (line) => {
  const { run } = project(`sources:\n  a:\n    ${line}\nsinks:\n  b: { from: a, path: b.csv }\n`);
  const text = errorText(await run().catch((error) => error), new Secrets());
  expect(text).toMatch(/pipeline\.yaml:\d+:\d+: /);
  expect(text).not.toContain('hunter2');
});
