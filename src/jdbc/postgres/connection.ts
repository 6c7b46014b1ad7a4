import pg from 'pg';
import { kindOfState, networkMessage, ServerFault } from '../fault.js';
import type { FaultKind } from '../fault.js';
import { CONNECT_TIMEOUT_MILLIS } from '../settings.js';
import type { Settings } from '../settings.js';

const KINDS = new Map<string, FaultKind>([
  ['42P01', 'no_table'],
  ['55P03', 'lock'],
  ['40P01', 'lock'],
  ['57P01', 'lost'],
]);

const CASE_HINT = 'A name with capital letters needs double quotes around it.';

export function faultOf(error: Error): ServerFault {
  if (!(error instanceof pg.DatabaseError)) {
    return new ServerFault('lost', networkMessage(error));
  }
  const code = error.code ?? '';
  const kind = KINDS.get(code) ?? kindOfState(code);
  const [, line, column] =
    /^COPY .*?, line (\d+)(?:, column (.*?): ")?/m.exec(error.where ?? '') ?? [];
  return new ServerFault(kind, column ? `column "${column}": ${error.message}` : error.message, {
    row: line ? Number(line) : undefined,
    hint:
      kind === 'no_table' ? CASE_HINT : kind === 'lock' ? undefined : (error.detail ?? error.hint),
  });
}

function connectFault(error: Error): ServerFault {
  const lacksPassword = error.message.includes('client password must be');
  return new ServerFault(
    'connect',
    lacksPassword ? 'the server wants a password' : networkMessage(error),
  );
}

/** A connection in a transaction, whose settings fix the text of every value. */
export class Connection {
  readonly driver: pg.Client;

  private constructor({ host, port, user, password, database }: Settings) {
    this.driver = new pg.Client({
      host,
      port,
      user,
      password,
      database,
      application_name: 'millrace',
      connectionTimeoutMillis: CONNECT_TIMEOUT_MILLIS,
      keepAlive: true,
    });
    // A connection that breaks while idle fails its next statement.
    this.driver.on('error', () => undefined);
  }

  static async open(settings: Settings, access: 'READ ONLY' | 'READ WRITE'): Promise<Connection> {
    const connection = new Connection(settings);
    try {
      await connection.driver.connect();
      // Stops a query whose client has gone. Servers before version 14, or on Windows, refuse it.
      await connection.run("SET client_connection_check_interval = '1s'").catch(() => undefined);
      await connection.run(
        `BEGIN ISOLATION LEVEL READ COMMITTED ${access};
         SET LOCAL client_encoding = 'UTF8';
         SET LOCAL TimeZone = 'UTC';
         SET LOCAL DateStyle = 'ISO';
         SET LOCAL IntervalStyle = 'postgres';
         SET LOCAL bytea_output = 'hex';
         SET LOCAL extra_float_digits = 3;
         SET LOCAL array_nulls = on;
         SET LOCAL lock_timeout = '${settings.lockTimeout}s'`,
      );
      return connection;
    } catch (error) {
      connection.destroy();
      throw connectFault(error as Error);
    }
  }

  async run(sql: string, parameters?: unknown[]): Promise<pg.QueryResult> {
    try {
      return await this.driver.query(sql, parameters);
    } catch (error) {
      throw faultOf(error as Error);
    }
  }

  async rows<Row>(sql: string, parameters: unknown[]): Promise<Row[]> {
    return (await this.run(sql, parameters)).rows as Row[];
  }

  /** Rolls back and says goodbye. Only for a connection that is not in the middle of a COPY. */
  async end(): Promise<void> {
    await this.run('ROLLBACK').catch(() => undefined);
    await this.driver.end();
  }

  destroy(): void {
    this.driver.connection.stream.destroy();
  }
}
