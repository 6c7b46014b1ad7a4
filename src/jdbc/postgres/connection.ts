import type { ConnectionOptions } from 'node:tls';
import pg from 'pg';
import { connectWithRetries, networkFault } from '../connect/connecting.js';
import type { Settings } from '../connect/settings.js';
import { tlsFiles } from '../connect/tls.js';
import { kindOfState, networkMessage, ServerFault } from '../fault.js';
import type { FaultKind } from '../fault.js';

const KINDS = new Map<string, FaultKind>([
  ['42P01', 'no_table'],
  ['55P03', 'lock'],
  ['40P01', 'lock'],
  ['57P01', 'lost'],
  // A trigger's RAISE, and a value too large for its index.
  ['P0001', 'data'],
  ['54000', 'data'],
]);

const CASE_HINT = 'A name with capital letters needs double quotes around it.';

export function faultOf(error: Error): ServerFault {
  if (!(error instanceof pg.DatabaseError)) {
    return new ServerFault('lost', networkMessage(error));
  }
  return reportedFault(error);
}

export type Report = Pick<pg.DatabaseError, 'message'> &
  Partial<Pick<pg.DatabaseError, 'code' | 'where' | 'detail' | 'hint'>>;

export function reportedFault(error: Report): ServerFault {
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

/** Too many connections, and a server that is starting or stopping. */
const PASSING = new Set(['53300', '57P01', '57P03']);

function connectFault(error: Error): ServerFault {
  if (error.message.includes('client password must be')) {
    return new ServerFault('connect', 'the server wants a password', {
      hint: 'Give it in the URL, as the option "password", or in PGPASSWORD.',
    });
  }
  const isPassing =
    error instanceof pg.DatabaseError
      ? PASSING.has(error.code ?? '')
      : error.message === 'Connection terminated unexpectedly';
  return networkFault(error, isPassing);
}

/** The driver takes a socket as its folder and the port in its name. */
function endpointOf({ host, port, socket }: Settings): { host: string; port: number } {
  const [, folder = socket ?? host, named = port] =
    /^(.*)\/\.s\.PGSQL\.(\d+)$/.exec(socket ?? '') ?? [];
  return { host: folder, port: Number(named) };
}

function sslOf({ tls }: Settings): ConnectionOptions | false {
  const anyHost = tls?.verifies !== 'host' && { checkServerIdentity: () => undefined };
  return tls ? { ...tlsFiles(tls), ...anyHost } : false;
}

/** Starts a transaction whose settings fix the text of every value. */
export function beginning(isolation: string, { lockTimeout }: Settings): string {
  return `BEGIN ISOLATION LEVEL ${isolation};
    SET LOCAL client_encoding = 'UTF8';
    SET LOCAL TimeZone = 'UTC';
    SET LOCAL DateStyle = 'ISO';
    SET LOCAL IntervalStyle = 'postgres';
    SET LOCAL bytea_output = 'hex';
    SET LOCAL extra_float_digits = 3;
    SET LOCAL array_nulls = on;
    SET LOCAL lock_timeout = '${lockTimeout}s'`;
}

/** A connection in a transaction. */
export class Connection {
  readonly driver: pg.Client;

  private constructor(private readonly settings: Settings) {
    const { user, password, database } = settings;
    this.driver = new pg.Client({
      ...endpointOf(settings),
      user,
      password,
      database,
      ssl: sslOf(settings),
      application_name: 'millrace',
      keepAlive: true,
    });
    // A connection that breaks while idle fails its next statement.
    this.driver.on('error', () => undefined);
  }

  static open(settings: Settings, access: 'READ ONLY' | 'READ WRITE'): Promise<Connection> {
    return connectWithRetries(settings, {
      create: () => new Connection(settings),
      async start(connection) {
        await connection.driver.connect();
        // Stops a query whose client has gone. Servers before version 14, or on Windows, refuse it.
        await connection.run("SET client_connection_check_interval = '1s'").catch(() => undefined);
        await connection.begin(`READ COMMITTED ${access}`);
      },
      faultOf: connectFault,
    });
  }

  async begin(isolation: string): Promise<void> {
    await this.run(beginning(isolation, this.settings));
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
