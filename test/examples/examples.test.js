import { execFile } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { describeMysql, freshMysql } from '../support/databases.js';

const run = promisify(execFile);
const programs = new Map(
  readdirSync('examples')
    .filter((name) => /^\d/.test(name))
    .map((name) => [name.slice(0, 2), name]),
);
const fromSpark = JSON.parse(readFileSync(new URL('recorded.json', import.meta.url), 'utf8'));

/** What a program prints after, or in place of, what its twin in Spark prints. */
const fromJavaScript = {
  '07': "[ [ 'Java', '20000' ], [ 'Python', '100000' ], [ 'Scala', '3000' ] ]\n",
  '08': `Andy Andy 30
false true
Justin { name: 'Justin', age: 19 }
The row has no field at index 2
  Its fields are 0: name, 1: age.
The row has no field named "nmae"
  Its fields are 0: name, 1: age.
Field 0 is the string Justin, not integer
  Its fields are 0: name, 1: age.
`,
  10: `_SUCCESS part-*.json 3
_SUCCESS part-*.txt 3
_SUCCESS part-*.snappy.parquet 3
_SUCCESS part-*.csv 3
PATH_ALREADY_EXISTS
6
`,
  12: 'Name: Michael, Age: 29\nName: Andy, Age: 30\n',
  15: `Customer {
  name: 'Michael',
  address: Address { city: 'Holtsville', zip: '00501' },
  scores: [ 7, 9 ]
}
`,
};

async function expectOutput(number, variables = {}) {
  const env = { ...process.env, FORCE_COLOR: '0', ...variables };
  const { stdout } = await run(
    process.execPath,
    ['--import', 'tsx', `examples/${programs.get(number)}`],
    { env },
  );
  expect(stdout).toBe((fromSpark[number] ?? '') + (fromJavaScript[number] ?? ''));
}

describe('examples', () => {
  it.each([...programs].filter(([, name]) => !name.includes('mysql')))('%s: %s', (number) =>
    expectOutput(number),
  );

  it('are all fifteen, and strict TypeScript', async () => {
    expect(programs.size).toBe(15);
    const { stdout } = await run('npx', ['tsc', '-p', 'examples']).catch((failure) => failure);
    expect(stdout).toBe('');
  });
});

describeMysql('examples with MySQL', () => {
  it('read two students, and append two more', async () => {
    const database = await freshMysql();
    await database.query(`CREATE TABLE student (id INT, name CHAR(20), gender CHAR(4), age INT);
      INSERT INTO student VALUES (1, 'Xueqian', 'F', 23), (2, 'Weiliang', 'M', 24)`);
    const variables = {
      JDBC_URL: database.jdbcUrl,
      JDBC_USER: database.user,
      JDBC_PASSWORD: database.password,
    };
    await expectOutput('13', variables);
    await expectOutput('14', variables);
    expect(await database.query('SELECT count(*) AS students FROM student')).toEqual([
      { students: '4' },
    ]);
    await database.close();
  });
});
