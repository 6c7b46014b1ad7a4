/** What starting MariaDB and starting MySQL have in common. */
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { freePort, HOST } from './sandbox.js';

/**
 * @param flavor.server The program.
 * @param flavor.flags What both it and the installer get.
 * @param flavor.install Fills the data directory, given all flags that name it.
 * @returns {Promise<{ url: string, socket: string, stop(): Promise<void> }>}
 */
export async function startInSandbox(sandbox, { server, flags, install }, settings, files) {
  try {
    const common = [
      '--no-defaults',
      `--datadir=${join(sandbox.directory, 'data')}`,
      '--innodb-flush-log-at-trx-commit=0',
      '--skip-name-resolve',
      ...flags,
    ];
    await install(common);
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
      `--init-file=${setUp}`,
      ...Object.entries(settings).map(([name, value]) => `--${name}=${value}`),
    ];
    await sandbox.serve(server, args, 'ready for connections');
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
