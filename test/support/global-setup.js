import { CHROMIUM_HINT, chromiumPath } from '../../scripts/docs/chromium.js';
import { hasMariaDb, MARIADB_HINT, startMariaDb } from '../../scripts/servers/mariadb.js';
import { mysqlProgram, startMysql } from '../../scripts/servers/mysql.js';
import { hasPostgres, POSTGRES_HINT, startPostgres } from '../../scripts/servers/postgres.js';

// Awkward settings on purpose: they show any code that relies on a server's defaults.
const MYSQL_SETTINGS = {
  default_time_zone: '-07:00',
  max_allowed_packet: '4M',
  // Tables come and go twice as fast without files of their own.
  innodb_file_per_table: 'OFF',
};

const MARIADB = {
  key: 'mysqlUrl',
  name: 'MariaDB',
  suites: 'MySQL',
  hint: MARIADB_HINT,
  isInstalled: hasMariaDb,
  start: () => startMariaDb(MYSQL_SETTINGS),
};

const MYSQL = {
  key: 'mysqlUrl',
  isInstalled: () => true,
  start: () =>
    startMysql({
      ...MYSQL_SETTINGS,
      // The tests count with recursive queries.
      cte_max_recursion_depth: 1_000_000,
      // As MariaDB, it has no certificate unless it is given one.
      auto_generate_certs: 'OFF',
      local_infile: process.env.MYSQL_TEST_LOCAL_INFILE ?? 'OFF',
    }),
};

const SERVERS = [
  mysqlProgram ? MYSQL : MARIADB,
  {
    key: 'postgresUrl',
    name: 'PostgreSQL',
    suites: 'PostgreSQL',
    hint: POSTGRES_HINT,
    isInstalled: hasPostgres,
    start: () => startPostgres({ timezone: 'America/Los_Angeles' }),
  },
];

const BROWSER = {
  name: 'Chromium',
  suites: 'a browser',
  hint: CHROMIUM_HINT,
  isInstalled: () => chromiumPath !== undefined,
};

function describeAbsence({ name, suites, hint }) {
  return `${name} is not installed, so every suite that needs ${suites} is SKIPPED.\n  ${hint}`;
}

function warn(absent) {
  if (absent.length > 0) {
    const rule = '!'.repeat(80);
    console.warn(['', rule, ...absent.map(describeAbsence), rule, ''].join('\n'));
  }
}

export default async function setUp(project) {
  const installed = SERVERS.filter((server) => server.isInstalled());
  const absent = [...SERVERS, BROWSER].filter((program) => !program.isInstalled());
  if (absent.length > 0 && process.env.CI === 'true') {
    throw new Error(
      ['Under CI=true a skip is a failure.', ...absent.map(describeAbsence)].join('\n'),
    );
  }
  warn(absent);
  const started = await Promise.all(installed.map((server) => server.start()));
  installed.forEach(({ key }, index) => project.provide(key, started[index].url));
  return async () => {
    await Promise.all(started.map((server) => server.stop()));
    warn(absent);
  };
}
