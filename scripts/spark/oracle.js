/** Real Spark, to be asked what a query gives. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { installSpark, sparkEnvironment } from './install.js';

/** Gives the path of its socket, and the way to stop it. */
export async function startOracle() {
  const python = installSpark();
  const folder = mkdtempSync(join(tmpdir(), 'millrace-spark-'));
  const socket = join(folder, 'socket');
  const child = spawn(python, [fileURLToPath(new URL('oracle.py', import.meta.url)), socket], {
    cwd: folder,
    env: sparkEnvironment(),
  });
  let log = '';
  child.stderr.on('data', (text) => (log = (log + text).slice(-4000)));
  const exit = once(child, 'exit');
  const stop = async () => {
    child.stdin.end();
    await exit;
    rmSync(folder, { recursive: true, force: true });
  };
  const ready = await Promise.race([once(child.stdout, 'data'), exit.then(() => false)]);
  if (!ready) {
    await stop();
    throw new Error(`Spark did not start:\n${log}`);
  }
  return { socket, stop };
}

/**
 * Uses the oracle at the socket in SPARK_ORACLE, or starts one. `ask` takes `{ sql }` or
 * `{ program }`, with a `zone` if it is not UTC, and must be awaited before the next.
 */
export async function openOracle(socket = process.env.SPARK_ORACLE) {
  const own = socket ? undefined : await startOracle();
  const connection = connect(socket ?? own.socket);
  await once(connection, 'connect');
  const replies = createInterface({ input: connection })[Symbol.asyncIterator]();
  return {
    async ask(request) {
      connection.write(`${JSON.stringify(request)}\n`);
      const { value } = await replies.next();
      const reply = JSON.parse(value ?? '{"broken":"Spark has stopped"}');
      if (reply.broken) {
        throw new Error(`${reply.broken}: ${request.program ?? request.sql}`);
      }
      return reply;
    },
    async close() {
      connection.destroy();
      await own?.stop();
    },
  };
}
