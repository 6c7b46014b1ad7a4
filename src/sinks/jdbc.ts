import { connectionOptions } from '../jdbc/options.js';
import { parseTableName } from '../jdbc/relation.js';
import { settingsOf } from '../jdbc/settings.js';
import { text } from '../schema/options.js';
import { IGNORED } from './sink.js';
import type { SinkFormat } from './sink.js';

const jdbcWriteOptions = connectionOptions.extend({
  dbtable: text.describe('The table to write: name or schema.name. A missing one is created.'),
});

/** A table of MySQL, MariaDB or PostgreSQL. */
export const jdbcSink: SinkFormat<typeof jdbcWriteOptions> = {
  options: jdbcWriteOptions,

  async stage(options, { mode, rows, timeZone, ledger }) {
    const settings = settingsOf(options);
    const table = parseTableName(options.dbtable);
    const { stageTable } = await import('../jdbc/write.js');
    const write = { mode, schema: rows.schema, batches: rows.batches, timeZone, ledger };
    return (await stageTable(settings, table, write)) ?? IGNORED;
  },

  async readLedger(options) {
    const { readLedger } = await import('../jdbc/ledger.js');
    return readLedger(settingsOf(options), parseTableName(options.dbtable));
  },
};
