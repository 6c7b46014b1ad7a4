// Runs the pipelines of pipelines/mysql-students against MYSQL_URL, or else a throwaway server.
// They create the table millrace_example_student and append to it. They change and delete nothing.
// Usage: node scripts/example-mysql.js [folder for the output]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { hasMariaDb, MARIADB_HINT, startMariaDb } from './servers/mariadb.js';

const command = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const folder = fileURLToPath(new URL('../pipelines/mysql-students', import.meta.url));
const out = resolve(process.argv[2] ?? join(folder, 'out'));

const RUNS = [['set-up.yaml'], ['pipeline.yaml'], ['read-back.yaml', '-p', `out=${out}`]];

async function runAll(url) {
  for (const [file, ...args] of RUNS) {
    const child = spawn(process.execPath, [command, 'run', join(folder, file), ...args], {
      env: { ...process.env, MYSQL_URL: url },
      stdio: 'inherit',
    });
    const [code] = await once(child, 'close');
    if (code !== 0) {
      return code ?? 1;
    }
  }
  process.stdout.write(`\n${readFileSync(join(out, 'students.csv'), 'utf8')}`);
  return 0;
}

if (process.env.MYSQL_URL) {
  process.exitCode = await runAll(process.env.MYSQL_URL);
} else if (hasMariaDb()) {
  console.log('MYSQL_URL is not set, so a throwaway MariaDB server is started.');
  const server = await startMariaDb();
  process.exitCode = await runAll(server.url).finally(server.stop);
} else {
  console.error(`MYSQL_URL is not set, and MariaDB's server is not installed.\n  ${MARIADB_HINT}`);
  process.exitCode = 2;
}
