import { startInSandbox } from './mysql-family.js';
import { findProgram } from './programs.js';
import { Sandbox } from './sandbox.js';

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
  const flavor = {
    server: programs.server,
    flags: ['--innodb-log-file-size=16M', '--debug-no-sync'],
    install: (flags) => sandbox.run(programs.installer, [...flags, '--skip-test-db']),
  };
  return startInSandbox(sandbox, flavor, settings, files);
}
