import type mysql from 'mysql2';
import type { Cell, Column } from '../column.js';
import type { Reader } from '../dialect.js';
import { ServerFault } from '../fault.js';
import type { Settings } from '../settings.js';
import { Connection, faultOf } from './connection.js';
import { isComputedBit, resultColumn } from './result-types.js';

const TEXT_TYPES = new Set(['VAR_STRING', 'STRING', 'BLOB', 'MEDIUM_BLOB', 'LONG_BLOB']);

/** Text stays in bytes, because the driver would replace those that are not UTF-8. */
const castCell: mysql.TypeCast = (field, next) => {
  if (field.type === 'BIT' && field.length === 1) {
    return field.buffer()?.[0] ?? null;
  }
  return TEXT_TYPES.has(field.type) ? field.buffer() : next();
};

function computedBitFault(name: string): ServerFault {
  return new ServerFault('statement', `the computed BIT column "${name}" is not supported`, {
    hint: 'Wrap it in CAST(... AS UNSIGNED).',
  });
}

class MysqlReader implements Reader {
  private isBusy = false;

  constructor(
    private readonly connection: Connection,
    private readonly settings: Settings,
  ) {}

  async describe(sql: string): Promise<Column[]> {
    this.isBusy = true;
    const fields = await this.connection.fields(sql).finally(() => (this.isBusy = false));
    return fields.map((field) => resultColumn(field, this.settings.tinyInt1isBit));
  }

  async *read(sql: string): AsyncGenerator<Cell[][]> {
    const { driver } = this.connection;
    const waiting: Cell[][] = [];
    let outcome: ServerFault | 'complete' | undefined;
    let wake: (() => void) | undefined;
    const end = (result: ServerFault | 'complete'): void => {
      outcome ??= result;
      wake?.();
    };
    const fail = (error: Error): void => end(faultOf(error));
    this.isBusy = true;
    driver.on('error', fail);
    // A prepared statement sends numbers in binary. As text, a FLOAT is cut to six digits.
    const statement = driver.execute({ sql, rowsAsArray: true, typeCast: castCell });
    statement.on('error', fail);
    statement.on('fields', (fields: mysql.FieldPacket[]) => {
      const computedBit = fields.find(isComputedBit);
      if (computedBit) {
        end(computedBitFault(computedBit.name));
      }
    });
    statement.on('end', () => end('complete'));
    statement.on('result', (row) => {
      if (!outcome) {
        waiting.push(row as unknown as Cell[]);
        wake?.();
      }
    });
    while (waiting.length > 0 || !outcome) {
      if (waiting.length > 0) {
        driver.pause();
        yield waiting.splice(0);
        driver.resume();
      } else {
        await new Promise<void>((resolve) => (wake = resolve));
      }
    }
    if (outcome !== 'complete') {
      throw outcome;
    }
    this.isBusy = false;
  }

  close(): void {
    if (this.isBusy) {
      this.connection.destroy();
    } else {
      this.connection.end();
    }
  }
}

export async function openReader(settings: Settings): Promise<Reader> {
  const connection = await Connection.open(settings, ['START TRANSACTION READ ONLY']);
  return new MysqlReader(connection, settings);
}
