import { resolve } from 'node:path';
import { startInSandbox } from './mysql-family.js';
import { Sandbox } from './sandbox.js';

const named = process.env.MYSQL_TEST_SERVER;

/** The mysqld of MySQL 8 or later that MYSQL_TEST_SERVER names. On PATH, that name is often MariaDB's. */
export const mysqlProgram = named ? resolve(named) : undefined;

/**
 * Starts a throwaway MySQL server on a free loopback port.
 * @param {Record<string, string>} settings Server variables, such as `{ max_allowed_packet: '4M' }`.
 * @param {Record<string, string>} files Texts to put into the server's folder, by name.
 * @returns {Promise<{ url: string, socket: string, stop(): Promise<void> }>}
 */
export async function startMysql(settings = {}, files = {}) {
  if (!mysqlProgram) {
    throw new Error("Set MYSQL_TEST_SERVER to the path of MySQL's mysqld.");
  }
  // It runs as this user, as another may not be let into the folder where it is installed.
  const sandbox = new Sandbox('mysql', 'SIGKILL', { environment: { LC_ALL: 'C' } });
  const flavor = {
    server: mysqlProgram,
    flags: [
      ...(process.getuid?.() === 0 ? ['--user=root'] : []),
      '--secure-file-priv=NULL',
      '--innodb-doublewrite=OFF',
      '--innodb-flush-method=nosync',
      '--sync-binlog=0',
    ],
    install: (flags) =>
      sandbox.run(mysqlProgram, [...flags, '--initialize', '--auto-generate-certs=OFF']),
  };
  // The X plugin would listen on every address.
  return startInSandbox(sandbox, flavor, { mysqlx: 'OFF', ...settings }, files);
}
