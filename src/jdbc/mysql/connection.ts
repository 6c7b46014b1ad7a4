import { connect } from 'node:net';
import type { Socket } from 'node:net';
import mysql from 'mysql2';
import { connectWithRetries, networkFault } from '../connect/connecting.js';
import type { Settings } from '../connect/settings.js';
import { readPem, tlsFiles } from '../connect/tls.js';
import { kindOfState, networkMessage, ServerFault } from '../fault.js';
import type { FaultKind } from '../fault.js';

/** The most that every platform allows. A slow consumer must not look like a dead client. */
const PATIENCE_SECONDS = 2_147_483;

/** MariaDB's refusal of LOAD DATA LOCAL, for which the driver has no name. */
const LOCAL_INFILE_DISABLED = 4166;

const KINDS = new Map<string | number, FaultKind>([
  ['ER_NO_SUCH_TABLE', 'no_table'],
  ['ER_LOCK_WAIT_TIMEOUT', 'lock'],
  ['ER_LOCK_DEADLOCK', 'lock'],
  ['ER_NO_DEFAULT_FOR_FIELD', 'data'],
  ['WARN_DATA_TRUNCATED', 'data'],
  ['ER_TRUNCATED_WRONG_VALUE_FOR_FIELD', 'data'],
  ['ER_CHECK_CONSTRAINT_VIOLATED', 'data'],
  ['ER_NO_PARTITION_FOR_GIVEN_VALUE', 'data'],
  ['ER_SIGNAL_EXCEPTION', 'data'],
  ['ER_TABLE_WITHOUT_PK', 'statement'],
  [LOCAL_INFILE_DISABLED, 'statement'],
]);

const HINTS = new Map([
  ['ER_TABLE_WITHOUT_PK', 'Set keys to the columns that identify a row. They become that key.'],
]);

export function faultOf(error: Error): ServerFault {
  const { code, errno, sqlState } = error as Partial<mysql.QueryError>;
  // 70100 is a query or a connection that was killed.
  const kind = !sqlState || sqlState === '70100' ? 'lost' : kindOfState(sqlState);
  return new ServerFault(KINDS.get(code ?? errno ?? '') ?? kind, networkMessage(error), {
    hint: HINTS.get(code ?? ''),
    isPassing: sqlState !== '70100',
  });
}

const PASSING = new Set([
  'PROTOCOL_CONNECTION_LOST',
  'ER_CON_COUNT_ERROR',
  'ER_TOO_MANY_USER_CONNECTIONS',
  'ER_SERVER_SHUTDOWN',
]);

function connectFault(error: Error): ServerFault {
  const { code = '' } = error as Partial<mysql.QueryError>;
  if (code === 'PUBLIC_KEY_RETRIEVAL_NOT_ALLOWED') {
    // It takes a password in the usual way only once it has seen that very one since it started.
    return new ServerFault('connect', 'the password is wrong, or the server wants it encrypted', {
      hint: 'To encrypt it, set sslmode=verify-full, or serverRSAPublicKeyFile, or allowPublicKeyRetrieval=true on a network that you trust.',
    });
  }
  return networkFault(error, PASSING.has(code));
}

export function sessionStatements({ lockTimeout }: Settings): string[] {
  return [
    `SET NAMES utf8mb4, time_zone = '+00:00', sql_select_limit = 18446744073709551615,
       net_write_timeout = ${PATIENCE_SECONDS}, wait_timeout = ${PATIENCE_SECONDS},
       lock_wait_timeout = ${lockTimeout}, innodb_lock_wait_timeout = ${lockTimeout}`,
    // A lower level would let a job read the rows that it is writing.
    'SET SESSION TRANSACTION ISOLATION LEVEL REPEATABLE READ',
  ];
}

interface Prepared {
  /** The number by which the server knows the statement. */
  readonly id: number;
  readonly parameters: readonly unknown[];
  readonly columns: mysql.FieldPacket[];
}

export class Connection {
  readonly driver: mysql.Connection;
  // The driver only half-closes its socket, after which a server goes on sending rows.
  private readonly socket: Socket;

  private constructor(private readonly settings: Settings) {
    const { host, port, socket, user, password, database, tls, serverKeyFile } = settings;
    const secrets = {
      ...(tls && { ssl: { ...tlsFiles(tls), verifyIdentity: tls.verifies === 'host' } }),
      ...(serverKeyFile !== undefined && { serverPublicKey: readPem(serverKeyFile) }),
    };
    this.socket =
      socket === undefined
        ? connect({ host, port, noDelay: true, keepAlive: true })
        : connect(socket);
    // The driver names no host for an IP address, and Node would check the certificate for localhost.
    Object.assign(this.socket, { _host: host });
    this.driver = mysql.createConnection({
      ...secrets,
      stream: this.socket,
      host,
      ...(socket !== undefined && { socketPath: socket }),
      user,
      password,
      database,
      allowPublicKeyRetrieval: settings.allowPublicKeyRetrieval,
      connectTimeout: 0,
      charset: 'UTF8MB4_GENERAL_CI',
      // Query attributes would change the form of the request that result-packets.ts writes.
      flags: ['-CLIENT_QUERY_ATTRIBUTES'],
      dateStrings: true,
      jsonStrings: true,
      supportBigNumbers: true,
      bigNumberStrings: true,
    });
    // A connection that breaks while idle fails its next statement.
    this.driver.on('error', () => undefined);
  }

  /** @param statements Run once the session is set up. */
  static open(settings: Settings, statements: readonly string[]): Promise<Connection> {
    return connectWithRetries(settings, {
      create: () => new Connection(settings),
      async start(connection) {
        await connection.driver.promise().connect();
        await connection.setUp(statements);
      },
      faultOf: connectFault,
    });
  }

  /** What the driver reads from and writes to: the socket, or TLS over it. */
  get stream(): Socket {
    return (this.driver as unknown as { stream: Socket }).stream;
  }

  async setUp(statements: readonly string[]): Promise<void> {
    for (const statement of [...sessionStatements(this.settings), ...statements]) {
      await this.run(statement);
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

  async prepare(sql: string): Promise<Prepared> {
    const prepared = await this.ask<Prepared>((done) => this.driver.prepare(sql, done));
    if (prepared.parameters.length > 0) {
      throw new ServerFault('statement', 'the query has a parameter, and there is no value for it');
    }
    return prepared;
  }

  /** Says goodbye, which keeps the server's log clean. Only for an idle connection. */
  end(): void {
    this.driver.end(() => this.stream.destroySoon());
  }

  destroy(): void {
    this.stream.destroy();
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
