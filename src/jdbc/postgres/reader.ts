import type { Column } from '../column.js';
import type { Settings } from '../connect/settings.js';
import type { Reader, ReadSession, ResultRows } from '../read/reader.js';
import { Exchange } from '../wire/exchange.js';
import { RawRows } from '../wire/raw-rows.js';
import { resolveColumns } from './catalog.js';
import { Connection } from './connection.js';
import { copyFramer, copyRequest } from './copy-out.js';
import { encodingOf } from './encodings.js';
import { readContent } from './types.js';

class PostgresReader implements Reader {
  private isBusy = false;

  constructor(
    private readonly connection: Connection,
    private readonly session: ReadSession,
  ) {}

  initialize(statement: string): Promise<void> {
    return this.whileBusy(async () => {
      await this.connection.run(`${statement}\n; COMMIT`);
      await this.connection.begin('READ COMMITTED READ ONLY');
    });
  }

  describe(sql: string): Promise<Column[]> {
    return this.whileBusy(async () => {
      const { fields } = await this.connection.run(sql);
      const columns = await resolveColumns(this.connection, fields, readContent);
      const [server] = await this.connection.rows<Record<string, string>>(
        'SHOW server_encoding',
        [],
      );
      return columns.map((column) => ({
        ...column,
        holdsUnicode: server.server_encoding === 'UTF8',
      }));
    });
  }

  async namespace(): Promise<string> {
    const [{ search_path }] = await this.whileBusy(() =>
      this.connection.rows<Record<string, string>>('SHOW search_path', []),
    );
    return search_path;
  }

  readonly snapshots = {
    share: (): Promise<string> =>
      this.whileBusy(async () => {
        const sql = 'SELECT pg_catalog.pg_export_snapshot() AS name';
        return (await this.connection.rows<{ name: string }>(sql, []))[0].name;
      }),
    adopt: (name: string): Promise<void> =>
      this.whileBusy(async () => {
        await this.connection.run('COMMIT');
        await this.connection.begin('REPEATABLE READ READ ONLY');
        await this.connection.run(
          `SET TRANSACTION SNAPSHOT ${this.connection.driver.escapeLiteral(name)}`,
        );
      }),
  };

  async *read(sql: string, columns: readonly Column[]): AsyncGenerator<ResultRows> {
    const { timeoutMillis, batchRows } = this.session;
    const exchange = new Exchange(this.connection.driver.connection.stream, timeoutMillis);
    const encodings = columns.map(encodingOf);
    this.isBusy = true;
    for await (const rows of exchange.rows(
      copyRequest(sql),
      new RawRows(columns.length, batchRows),
      copyFramer(),
    )) {
      yield { rows, encodings };
    }
    this.isBusy = false;
  }

  close(): void {
    if (this.isBusy) {
      this.connection.destroy();
    } else {
      void this.connection.end();
    }
  }

  private async whileBusy<Result>(work: () => Promise<Result>): Promise<Result> {
    this.isBusy = true;
    try {
      return await work();
    } finally {
      this.isBusy = false;
    }
  }
}

export async function openReader(settings: Settings, session: ReadSession): Promise<Reader> {
  return new PostgresReader(await Connection.open(settings, 'READ ONLY'), session);
}
