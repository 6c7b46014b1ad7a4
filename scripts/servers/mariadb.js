import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { findProgram } from './programs.js';
import { freePort, HOST, Sandbox } from './sandbox.js';

export const MARIADB_HINT = 'Install it with: sudo apt-get install mariadb-server';

const SYSTEM_DIRECTORIES = ['/usr/sbin', '/usr/bin', '/usr/local/sbin', '/usr/libexec'];

function findPrograms() {
  const server = findProgram('mariadbd', SYSTEM_DIRECTORIES);
  const installer = findProgram('mariadb-install-db', SYSTEM_DIRECTORIES);
  return server && installer ? { server, installer } : undefined;
}

export function hasMariaDb() {
  return findPrograms() !== undefined;
}

/**
 * Starts a throwaway MariaDB server on a free loopback port.
 * @param {Record<string, string>} settings Server variables, such as `{ max_allowed_packet: '4M' }`.
 * @param {Record<string, string>} files Texts to put into the server's folder, by name.
 * @returns {Promise<{ url: string, socket: string, stop(): Promise<void> }>}
 */
export async function startMariaDb(settings = {}, files = {}) {
  const programs = findPrograms();
  if (!programs) {
    throw new Error(`MariaDB's server is not installed. ${MARIADB_HINT}`);
  }
  const sandbox = new Sandbox('mariadb', 'SIGKILL');
  try {
    const common = [
      '--no-defaults',
      `--datadir=${join(sandbox.directory, 'data')}`,
      '--innodb-log-file-size=16M',
      '--innodb-flush-log-at-trx-commit=0',
      '--debug-no-sync',
    ];
    await sandbox.run(programs.installer, [...common, '--skip-test-db', '--skip-name-resolve']);
    const password = randomBytes(12).toString('hex');
    const setUp = sandbox.writeFile(
      'set-up.sql',
      `CREATE DATABASE millrace CHARACTER SET utf8mb4;
       CREATE USER millrace@'${HOST}' IDENTIFIED BY '${password}';
       GRANT ALL ON *.* TO millrace@'${HOST}' WITH GRANT OPTION;\n`,
    );
    Object.entries(files).forEach(([name, text]) => sandbox.writeFile(join('data', name), text));
    const port = await freePort();
    const args = [
      ...common,
      `--bind-address=${HOST}`,
      `--port=${port}`,
      '--socket=server.sock',
      '--skip-name-resolve',
      `--init-file=${setUp}`,
      ...Object.entries(settings).map(([name, value]) => `--${name}=${value}`),
    ];
    await sandbox.serve(programs.server, args, 'ready for connections');
    return {
      url: `mysql://millrace:${password}@${HOST}:${port}/millrace`,
      socket: join(sandbox.directory, 'data', 'server.sock'),
      stop: sandbox.stop,
    };
  } catch (error) {
    await sandbox.stop();
    throw error;
  }
}
