import type { Column } from '../column.js';
import { queryTimeoutFault, within } from '../connect/connecting.js';
import type { Settings } from '../connect/settings.js';
import { ServerFault } from '../fault.js';
import type { Reader, ReadSession, ResultRows } from '../read/reader.js';
import { Exchange } from '../wire/exchange.js';
import { RawRows } from '../wire/raw-rows.js';
import { Connection } from './connection.js';
import { executeRequest, ResultPackets } from './result-packets.js';
import { resultColumn } from './result-types.js';

export const BEGINNING = ['SET SESSION TRANSACTION READ ONLY', 'START TRANSACTION READ ONLY'];
const KILL_TIMEOUT_MILLIS = 2000;

class MysqlReader implements Reader {
  private isBusy = false;
  private exchange: Exchange | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly settings: Settings,
    private readonly session: ReadSession,
  ) {}

  initialize(statement: string): Promise<void> {
    return this.whileBusy(async () => {
      await this.connection.run(statement);
      await this.connection.run('COMMIT');
      await this.connection.setUp(BEGINNING);
    });
  }

  /** Even under LIMIT 0, MySQL runs a subquery that gives one row, such as a count. */
  async describe(sql: string, isTable: boolean): Promise<Column[]> {
    const fields = await this.whileBusy(async () =>
      isTable ? this.connection.fields(sql) : (await this.connection.prepare(sql)).columns,
    );
    return fields.map((field) => resultColumn(field, this.settings.tinyInt1isBit));
  }

  async namespace(): Promise<string | undefined> {
    const [{ name }] = await this.whileBusy(() =>
      this.connection.rows<{ name: string | null }>('SELECT DATABASE() AS name'),
    );
    return name ?? undefined;
  }

  async *read(sql: string, columns: readonly Column[]): AsyncGenerator<ResultRows> {
    const { timeoutMillis, batchRows } = this.session;
    const { id } = await this.whileBusy(() =>
      within(timeoutMillis, this.connection.prepare(sql), () => queryTimeoutFault(timeoutMillis)),
    );
    const packets = new ResultPackets(columns.map(({ name }) => name));
    this.isBusy = true;
    this.exchange = new Exchange(this.connection.stream, timeoutMillis);
    for await (const rows of this.exchange.rows(
      executeRequest(id),
      new RawRows(columns.length, batchRows),
      packets.frame,
    )) {
      yield { rows, encodings: packets.encodings };
    }
    this.isBusy = false;
    this.exchange = undefined;
    this.connection.driver.unprepare(sql);
  }

  close(): void {
    if (!this.isBusy) {
      return this.connection.end();
    }
    const isWorking = !this.connection.stream.destroyed && !this.exchange?.endsWithSocket;
    this.connection.destroy();
    if (isWorking) {
      this.kill().catch(() => undefined);
    }
  }

  /** A server notices a closed socket only when it has something to send. */
  private async kill(): Promise<void> {
    const hasty = {
      ...this.settings,
      connectRetries: 0,
      connectTimeoutMillis: KILL_TIMEOUT_MILLIS,
    };
    const other = await Connection.open(hasty, []);
    const killing = other
      .run(`KILL QUERY ${this.connection.driver.threadId}`)
      .catch(() => undefined);
    await within(KILL_TIMEOUT_MILLIS, killing, () => queryTimeoutFault(KILL_TIMEOUT_MILLIS)).then(
      () => other.end(),
      () => other.destroy(),
    );
  }

  private async whileBusy<Result>(work: () => Promise<Result>): Promise<Result> {
    this.isBusy = true;
    try {
      const result = await work();
      this.isBusy = false;
      return result;
    } catch (error) {
      this.isBusy = error instanceof ServerFault && error.kind === 'timeout';
      throw error;
    }
  }
}

export async function openReader(settings: Settings, session: ReadSession): Promise<Reader> {
  return new MysqlReader(await Connection.open(settings, BEGINNING), settings, session);
}
