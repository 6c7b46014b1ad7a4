import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram } from './programs.js';
import { freePort, HOST, Sandbox } from './sandbox.js';

export const POSTGRES_HINT = 'Install it with: sudo apt-get install postgresql';

const DEBIAN_ROOT = '/usr/lib/postgresql';

function findPrograms() {
  const versions = existsSync(DEBIAN_ROOT) ? readdirSync(DEBIAN_ROOT) : [];
  const directories = versions
    .sort((left, right) => Number(right) - Number(left))
    .map((version) => join(DEBIAN_ROOT, version, 'bin'));
  const server = findProgram('postgres', directories);
  const installer = findProgram('initdb', directories);
  return server && installer ? { server, installer } : undefined;
}

export function hasPostgres() {
  return findPrograms() !== undefined;
}

/**
 * Starts a throwaway PostgreSQL server on a free loopback port.
 * @param {Record<string, string>} settings Server parameters, such as `{ timezone: 'UTC' }`.
 * @param {Record<string, string>} files Texts to put into the server's folder, by name.
 * @returns {Promise<{ url: string, socket: string, stop(): Promise<void> }>}
 */
export async function startPostgres(settings = {}, files = {}) {
  const programs = findPrograms();
  if (!programs) {
    throw new Error(`PostgreSQL's server is not installed. ${POSTGRES_HINT}`);
  }
  const sandbox = new Sandbox('postgres', 'SIGQUIT');
  try {
    const data = join(sandbox.directory, 'data');
    const password = randomBytes(12).toString('hex');
    await sandbox.run(programs.installer, [
      `--pgdata=${data}`,
      '--username=millrace',
      `--pwfile=${sandbox.writeFile('password', password)}`,
      '--auth=scram-sha-256',
      '--encoding=UTF8',
      '--locale=C',
      '--no-sync',
    ]);
    Object.entries(files).forEach(([name, text]) => sandbox.writeFile(join('data', name), text));
    const port = await freePort();
    const parameters = {
      listen_addresses: HOST,
      port,
      unix_socket_directories: sandbox.directory,
      fsync: 'off',
      // Kept in the data directory, so that nothing is left behind when the server is cut off.
      dynamic_shared_memory_type: 'mmap',
      ...settings,
    };
    const args = Object.entries(parameters).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
    await sandbox.serve(programs.server, ['-D', data, ...args], 'ready to accept connections');
    return {
      url: `postgres://millrace:${password}@${HOST}:${port}/postgres`,
      socket: join(sandbox.directory, `.s.PGSQL.${port}`),
      stop: sandbox.stop,
    };
  } catch (error) {
    await sandbox.stop();
    throw error;
  }
}
