import { readdirSync, readFileSync } from 'node:fs';
import { expect, it, test } from 'vitest';
import { useMysql, usePostgres } from '../jdbc/harness.js';
import { describeBothDatabases } from '../support/databases.js';
import { folder } from '../support/session.js';
import { millrace } from './command.js';

const copy = (at, ...args) => millrace(['copy', ...args], { cwd: at() });

test('copies a file to another format, and takes its arguments as they are', async () => {
  const at = folder({ '${env.X} 1.csv': 'id;name\n1;Zoë\n' });
  const first = await copy(at, '${env.X} 1.csv', 'out.parquet', '--read', 'sep=;');
  expect(first).toMatchObject({
    code: 0,
    stderr: '',
    stdout: expect.stringContaining('1 row written to out.parquet'),
  });
  expect((await copy(at, 'out.parquet', '-', '--to-format', 'json')).stdout).toBe(
    '{"id":1,"name":"Zoë"}\n',
  );
  expect(await copy(at, 'out.parquet', 'out.parquet')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('already exists'),
  });
});

test.each([
  [['in.csv', 'out.csv', '--write', 'sepp=;'], 'The sink "in.csv" has no key "sepp"'],
  [['in', 'out.csv'], 'The name in does not tell its format'],
  [
    ['mysql://ann:hunter2@127.0.0.1/shop', 'out.csv'],
    'Reading a database needs either --table or --query',
  ],
  [
    ['mysql://ann:hunter2@127.0.0.1/shop', 'out.csv', '-t', 'a*'],
    'Several tables cannot go into one',
  ],
])('refuses the call %j', async (args, message) => {
  const { code, stderr } = await copy(folder({ 'in.csv': 'a\n1\n', in: 'a\n' }), ...args);
  expect([code, stderr.slice(0, message.length)]).toEqual([2, message]);
});

describeBothDatabases('between databases', () => {
  const [mysql, postgres] = [useMysql(), usePostgres()];

  it('copies a file to a table of its name, and a query to a file', async () => {
    const at = folder({ 'people.csv': 'id,name\n1,Ann\n2,Bo\n' });
    expect((await copy(at, 'people.csv', mysql.url)).code).toBe(0);
    const { stdout, stderr } = await copy(
      at,
      mysql.url,
      'one.csv',
      '--query',
      "SELECT name, '${x}' x FROM people WHERE id = 2",
    );
    expect(readFileSync(at('one.csv'), 'utf8')).toBe('name,x\nBo,${x}\n');
    expect(stdout + stderr).not.toContain(mysql.password);
  });

  it('copies the tables of a pattern with their keys, so that they can be upserted', async () => {
    await mysql.query(`CREATE TABLE Sales_a (b int, a varchar(5), n int, PRIMARY KEY (a, b));
      CREATE TABLE \`sales../b\` (id int PRIMARY KEY); CREATE TABLE other (id int);
      INSERT INTO Sales_a VALUES (1, 'x', 1); INSERT INTO \`sales../b\` VALUES (7)`);
    const at = folder();
    expect(await copy(at, mysql.url, postgres.url, '-t', 'sales*')).toMatchObject({ code: 0 });
    await mysql.query("UPDATE Sales_a SET n = 2; INSERT INTO Sales_a VALUES (2, 'x', 3)");
    expect(
      await copy(at, mysql.url, postgres.url, '-t', 'sales*', '--mode', 'upsert'),
    ).toMatchObject({ code: 0 });
    expect((await postgres.tables()).sort()).toEqual(['Sales_a', 'sales../b']);
    expect(await postgres.values('SELECT n FROM "Sales_a" ORDER BY n')).toEqual([2, 3]);
    expect((await copy(at, postgres.url, 'lake', '-t', 'public.*')).code).toBe(0);
    expect(readdirSync(at('lake')).sort()).toEqual(['Sales_a', 'sales..%2Fb']);
    expect((await copy(at, 'lake/sales..%2Fb', '-')).stdout).toBe('id\n7\n');
    expect((await copy(at, postgres.url, mysql.url, '-t', '*a', '--to-table', 'raw_*')).code).toBe(
      0,
    );
    expect(await mysql.values('SELECT n FROM raw_Sales_a ORDER BY n')).toEqual([2, 3]);
    expect(await copy(at, mysql.url, 'none', '-t', 'othre*')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('No table matches'),
    });
  });
});
