import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { folder } from '../support/session.js';
import { millrace } from './command.js';

const ORDERS = 'id,note,amount\n1,a\x1b[2Jb,10\n2,,25\nx,bad,1\n4,d,-1\n';
const PIPELINE = `params: { floor: 5 }
sources:
  orders:
    path: orders.csv
    schema: id int, note string, amount int
    rejects: bad.jsonl
    incremental: files
    expect: { check: amount > 0, action: drop }
  table: { url: "\${env.MILLRACE_UNSET}", dbtable: a }
transforms:
  large: { from: orders, steps: [{ filter: amount > :floor }] }
sinks:
  out: { from: large, url: "\${env.MILLRACE_UNSET}", dbtable: b, mode: append }
`;

function project(files = {}) {
  const all = { 'pipeline.yaml': PIPELINE, 'orders.csv': ORDERS, ...files };
  const at = folder(all);
  return async (...args) => {
    const result = await millrace(args, { cwd: at() });
    expect(readdirSync(at()).sort()).toEqual(Object.keys(all).sort());
    return result;
  };
}

describe('millrace init', () => {
  it('gives the next commands with npx if that has started it', async () => {
    const { stdout } = await millrace(['init'], { cwd: folder()(), env: { npm_command: 'exec' } });
    expect(stdout).toContain('\n  npx millrace run pipeline.yaml');
  });

  it('writes a pipeline for which the commands that it names work', async () => {
    const at = folder();
    const { stdout } = await millrace(['init'], { cwd: at() });
    const commands = [...stdout.matchAll(/^ {2}millrace (.*)/gm)].map(([, rest]) =>
      rest.split(' '),
    );
    expect(commands.map(([name]) => name)).toEqual(['check', 'preview', 'test', 'run']);
    for (const result of await Promise.all(commands.map((args) => millrace(args, { cwd: at() })))) {
      expect(result).toMatchObject({ code: 0, stderr: '' });
    }
    const [, schema] = /\$schema=(.*)/.exec(readFileSync(at('pipeline.yaml'), 'utf8'));
    expect(JSON.parse(readFileSync(new URL(schema), 'utf8')).title).toBe('A Millrace pipeline');
  });
});

describe('millrace test', () => {
  const tests = (id) => `${PIPELINE}tests:
  - name: refunds are dropped
    given: { orders: [{ id: 1, amount: 9 }, { id: 2, amount: -9 }] }
    expect:
      orders: { fails: check amount > 0 }
      large: [{ id: ${id} }]
`;

  it('ends with 0, 1 or 2, and goes on after a bad test', async () => {
    const run = project({
      'a.yaml': tests('x'),
      'b.yaml': tests(2),
      'c.yaml': tests(1),
      'd.yml': 'a: b',
    });
    const [all, failed, passed, none] = await Promise.all(
      [[], ['b.yaml'], ['c.yaml'], ['pipeline.yaml']].map((files) => run('test', ...files)),
    );
    expect([all, failed, passed, none].map(({ code }) => code)).toEqual([2, 1, 0, 2]);
    expect(all.stdout).toContain('1 passed, 1 failed, 1 could not run');
    expect(all.stderr).toMatch(/^a\.yaml:19:21: The column "id" is int/);
    expect(failed.stdout).toMatch(/missing +\{ id: 2 \} +# line 19\n +unexpected +\{ id: 1 \}/);
    expect(none.stderr).toContain('No test was found');
  });
});

describe('millrace preview', () => {
  it('shows the input of the sinks, needs nothing else, and writes nothing', async () => {
    const run = project();
    const [shown, unset] = await Promise.all([
      run('preview', 'pipeline.yaml', '-n', '1'),
      run('preview', 'pipeline.yaml', 'table'),
    ]);
    expect(shown.stdout).toBe(`transform large
  id      int
  note    string
  amount  int
+---+-----------+------+
|id |note       |amount|
+---+-----------+------+
|1  |a\\u001b[2Jb|10    |
+---+-----------+------+
Only the first row is shown, and -n shows more.
`);
    expect(shown.stderr).toMatch(/Bad rows, 1 of 4[^]*incremental[^]*broken by 1 of 3 rows/);
    expect(unset.code).toBe(2);
    expect(unset.stderr).toMatch(/^pipeline\.yaml:9:.*MILLRACE_UNSET is not set/);
  });
});

describe('millrace sql', () => {
  it('reads files by any form of their name, and nodes with parameters', async () => {
    const query = `SELECT orders.id, b.note, c.amount + :more AS sum FROM 'orders.csv'
      JOIN \`orders.csv\` b USING (id) JOIN csv.\`orders.csv\` c USING (id) JOIN large l ON orders.id = string(l.id)`;
    const flags = ['--pipeline', 'pipeline.yaml', '-p', 'floor=20', '-p', 'more=0.5'];
    const { stdout } = await project()('sql', query, ...flags, '--format', 'json');
    expect(stdout).toBe('{"id":"2","note":null,"sum":25.5}\n');
  });

  it('cuts a table and says so, prints all of CSV, and shows the place of a syntax error', async () => {
    const run = project();
    const [table, csv, wrong] = await Promise.all([
      run('sql', 'SELECT * FROM range(5000)'),
      run('sql', 'SELECT * FROM range(5000)', '--format', 'csv'),
      run('sql', 'SELECT 1 +* 2'),
    ]);
    expect(table.stderr).toContain('Only the first 50 rows are shown');
    expect(csv.stdout).toBe(`id\n${[...Array(5000).keys()].join('\n')}\n`);
    expect(wrong.code).toBe(2);
    expect(wrong.stderr).toMatch(/column 1\d\)\n {2}SELECT 1 \+\* 2\n +\^/);
  });

  it('escapes the control characters of a column that an error names', async () => {
    const run = project({ 'a.csv': 'some\x1b[2Jname\n1\n' });
    expect((await run('sql', 'SELECT x FROM a.csv')).stderr).toContain('some\\u001b[2Jname');
  });

  it('escapes control characters for a terminal, and only for that', async () => {
    const at = folder({ 'terminal.cjs': 'process.stdout.isTTY = true;' });
    const args = ['sql', "SELECT 'a\\u001b\\u009bb' AS text", '--format', 'csv'];
    const [terminal, pipe] = await Promise.all([
      millrace(args, { env: { NODE_OPTIONS: `--require ${at('terminal.cjs')}` } }),
      millrace(args),
    ]);
    expect(terminal.stdout).toBe('text\na\\u001b\\u009bb\n');
    expect(pipe.stdout).toBe('text\na\x1b\x9bb\n');
  });
});
