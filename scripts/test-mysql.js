// Runs the suites that use MySQL against MySQL's own server, where `npm test` has MariaDB.
// That is the mysqld that MYSQL_TEST_SERVER names, or else one that micromamba installs into .mysql.
// Usage: node scripts/test-mysql.js [options of vitest]
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { globSync } from 'tinyglobby';
import { mysqlProgram } from './servers/mysql.js';
import { findProgram } from './servers/programs.js';

const VERSION = '8.4.2';
const USES_MYSQL = /\bdescribe(?:Mysql|EachDatabase|EachLoad|BothDatabases)\b/;

const root = fileURLToPath(new URL('..', import.meta.url));

function fail(message) {
  console.error(message);
  process.exit(2);
}

function installedServer() {
  const prefix = join(root, '.mysql', VERSION);
  const server = join(prefix, 'bin', 'mysqld');
  if (!existsSync(server)) {
    const micromamba =
      findProgram('micromamba', []) ??
      fail(`There is no MySQL server to test against.
  Set MYSQL_TEST_SERVER to the path of MySQL's mysqld, version 8 or later.
  Or put micromamba on PATH, and this command installs MySQL ${VERSION} from conda-forge into .mysql.`);
    const from = ['--override-channels', '--channel', 'conda-forge', `mysql-server=${VERSION}`];
    const args = ['create', '--yes', '--quiet', '--prefix', prefix, ...from];
    if (spawnSync(micromamba, args, { stdio: 'inherit' }).status !== 0) {
      fail(`micromamba could not install MySQL ${VERSION}. Set MYSQL_TEST_SERVER to a mysqld.`);
    }
  }
  return server;
}

function versionOf(server) {
  const { stdout, error } = spawnSync(server, ['--version'], { encoding: 'utf8' });
  if (error || !/Ver (?!.*MariaDB)/.test(stdout)) {
    fail(`${server} is not MySQL's server: ${error?.message ?? stdout.trim()}`);
  }
  return /Ver (\S+)/.exec(stdout)[1];
}

const server = mysqlProgram ?? installedServer();
const version = versionOf(server);
const suites = globSync('test/!(spark)/**/*.test.js', { cwd: root }).filter((path) =>
  USES_MYSQL.test(readFileSync(join(root, path), 'utf8')),
);
// By default MySQL takes rows only as INSERT statements, so LOAD DATA needs a run of its own.
const RUNS = { OFF: suites, ON: suites.filter((path) => path.startsWith('test/jdbc/')) };

for (const [localInfile, paths] of Object.entries(RUNS)) {
  console.log(`MySQL ${version} with local_infile=${localInfile}`);
  const vitest = [join(root, 'node_modules/vitest/vitest.mjs'), 'run', ...paths];
  const { status } = spawnSync(
    process.execPath,
    [...vitest, '--testNamePattern=^(?!.*PostgreSQL)', ...process.argv.slice(2)],
    {
      cwd: root,
      env: { ...process.env, MYSQL_TEST_SERVER: server, MYSQL_TEST_LOCAL_INFILE: localInfile },
      stdio: 'inherit',
    },
  );
  if (status !== 0) {
    process.exit(status ?? 1);
  }
}
