/**
 * Lets the process end while a statement runs, as after `process.exit` or an uncaught error. Node
 * waits for its worker threads first, and one of them is inside DuckDB.
 */
import { spawn } from 'node:child_process';
import duckdb from '@duckdb/node-bindings';

const GRACE_MILLISECONDS = 2000;

/** Kills its parent, unless that closes their pipe in time by ending. */
const WATCHDOG = `
  const parent = process.ppid;
  process.stdin.on('end', () => process.exit()).resume();
  setTimeout(() => process.kill(parent, 'SIGKILL'), ${GRACE_MILLISECONDS});`;

const running = new Set<{
  readonly connection: duckdb.Connection;
  readonly callsJavaScript: boolean;
}>();

process.once('exit', () => {
  running.forEach(({ connection }) => duckdb.interrupt(connection));
  // A thread that waits for a call into JavaScript cannot be interrupted, and no call runs any more.
  if ([...running].some(({ callsJavaScript }) => callsJavaScript)) {
    spawn(process.execPath, ['-e', WATCHDOG], { stdio: ['pipe', 'ignore', 'ignore'], env: {} });
  }
});

export async function guardExit<Result>(
  connection: duckdb.Connection,
  callsJavaScript: boolean,
  statement: Promise<Result>,
): Promise<Result> {
  const entry = { connection, callsJavaScript };
  running.add(entry);
  try {
    return await statement;
  } finally {
    running.delete(entry);
  }
}
