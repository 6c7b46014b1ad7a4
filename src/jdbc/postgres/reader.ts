import copyStreams from 'pg-copy-streams';
import type { Cell, Column } from '../column.js';
import type { Reader } from '../dialect.js';
import type { Settings } from '../settings.js';
import { resolveColumns } from './catalog.js';
import { Connection, faultOf } from './connection.js';
import { parseCopy } from './copy-text.js';
import { readContent } from './types.js';

class PostgresReader implements Reader {
  private isBusy = false;

  constructor(private readonly connection: Connection) {}

  async describe(sql: string): Promise<Column[]> {
    this.isBusy = true;
    try {
      const { fields } = await this.connection.run(sql);
      return await resolveColumns(this.connection, fields, readContent);
    } finally {
      this.isBusy = false;
    }
  }

  read(sql: string, columns: readonly Column[]): AsyncIterable<Cell[][]> {
    return parseCopy(this.copyOut(sql), columns);
  }

  close(): void {
    if (this.isBusy) {
      this.connection.destroy();
    } else {
      void this.connection.end();
    }
  }

  private async *copyOut(sql: string): AsyncGenerator<Buffer> {
    this.isBusy = true;
    const copy = copyStreams.to(`COPY (${sql}\n) TO STDOUT`);
    // The library emits an error without ending its stream, also after the reading has stopped.
    copy.on('error', (error) => copy.destroy(error));
    try {
      yield* this.connection.driver.query(copy);
    } catch (error) {
      throw faultOf(error as Error);
    }
    this.isBusy = false;
  }
}

export async function openReader(settings: Settings): Promise<Reader> {
  return new PostgresReader(await Connection.open(settings, 'READ ONLY'));
}
