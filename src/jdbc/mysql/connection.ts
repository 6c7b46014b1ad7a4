import { connect } from 'node:net';
import type { Socket } from 'node:net';
import mysql from 'mysql2';
import { kindOfState, networkMessage, ServerFault } from '../fault.js';
import type { FaultKind } from '../fault.js';
import { CONNECT_TIMEOUT_MILLIS } from '../settings.js';
import type { Settings } from '../settings.js';

/** The most that every platform allows. A slow consumer must not look like a dead client. */
const PATIENCE_SECONDS = 2_147_483;

const KINDS = new Map<string, FaultKind>([
  ['ER_NO_SUCH_TABLE', 'no_table'],
  ['ER_LOCK_WAIT_TIMEOUT', 'lock'],
  ['ER_LOCK_DEADLOCK', 'lock'],
  ['ER_NO_DEFAULT_FOR_FIELD', 'data'],
  ['WARN_DATA_TRUNCATED', 'data'],
]);

export function faultOf(error: Error): ServerFault {
  const { code, sqlState } = error as Partial<mysql.QueryError>;
  // 70100 is a query or a connection that was killed.
  const kind = !sqlState || sqlState === '70100' ? 'lost' : kindOfState(sqlState);
  return new ServerFault(KINDS.get(code ?? '') ?? kind, networkMessage(error));
}

export class Connection {
  readonly driver: mysql.Connection;
  // The driver only half-closes its socket, after which a server goes on sending rows.
  private readonly socket: Socket;

  private constructor({ host, port, user, password, database }: Settings) {
    this.socket = connect({ host, port, noDelay: true, keepAlive: true });
    this.driver = mysql.createConnection({
      stream: this.socket,
      user,
      password,
      database,
      connectTimeout: CONNECT_TIMEOUT_MILLIS,
      charset: 'UTF8MB4_GENERAL_CI',
      flags: ['-LOCAL_FILES'],
      dateStrings: true,
      jsonStrings: true,
      supportBigNumbers: true,
      bigNumberStrings: true,
    });
    // A connection that breaks while idle fails its next statement.
    this.driver.on('error', () => undefined);
  }

  /** @param statements Run once the session is set up. */
  static async open(settings: Settings, statements: readonly string[]): Promise<Connection> {
    const connection = new Connection(settings);
    try {
      await connection.driver.promise().connect();
      await connection.run(
        `SET NAMES utf8mb4, time_zone = '+00:00', sql_select_limit = 18446744073709551615,
           net_write_timeout = ${PATIENCE_SECONDS}, wait_timeout = ${PATIENCE_SECONDS},
           lock_wait_timeout = ${settings.lockTimeout},
           innodb_lock_wait_timeout = ${settings.lockTimeout}`,
      );
      // A lower level would let a job read the rows that it is writing.
      await connection.run('SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ');
      for (const statement of statements) {
        await connection.run(statement);
      }
      return connection;
    } catch (error) {
      connection.destroy();
      throw new ServerFault('connect', networkMessage(error as Error));
    }
  }

  async run(sql: string): Promise<mysql.ResultSetHeader> {
    return this.ask((done) => this.driver.query(sql, done));
  }

  async rows<Row>(sql: string, parameters: (string | null)[] = []): Promise<Row[]> {
    return this.ask((done) => this.driver.query(sql, parameters, done));
  }

  async fields(sql: string): Promise<mysql.FieldPacket[]> {
    return this.ask((done) => this.driver.query(sql, (error, _, fields) => done(error, fields)));
  }

  /** Says goodbye, which keeps the server's log clean. Only for an idle connection. */
  end(): void {
    this.driver.end(() => this.socket.destroySoon());
  }

  destroy(): void {
    this.socket.destroy();
  }

  private ask<Result>(
    send: (done: (error: Error | null, result: unknown) => void) => void,
  ): Promise<Result> {
    return new Promise((resolve, reject) => {
      send((error, result) => (error ? reject(faultOf(error)) : resolve(result as Result)));
    });
  }
}
