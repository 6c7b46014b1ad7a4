import { z } from 'zod';
import type { Rejects } from '../jdbc/load/refusals.js';
import { connectionOptions } from '../jdbc/connect/options.js';
import { parseTableName } from '../jdbc/relation.js';
import { requireRemoteConnection } from '../jdbc/remote/limits.js';
import { settingsOf } from '../jdbc/connect/settings.js';
import type { TableShape } from '../jdbc/write/target.js';
import { choice, count, flag, OptionError, text } from '../schema/options.js';
import { repeatedName } from '../schema/type-traits.js';
import { absolutePath } from '../sources/files/paths.js';
import { loadName, rejectLimit, RejectsFile, rejectsPath } from '../stream/rejects.js';
import { IGNORED, isKeyed } from './sink.js';
import type { SaveMode, SinkFormat, WriteRequest } from './sink.js';

const names = z
  .union(
    [z.array(z.string()), text.transform((list) => list.split(',').map((name) => name.trim()))],
    { error: 'expected names of columns' },
  )
  .refine((list) => list.length > 0 && !list.includes(''), { error: 'expected names of columns' })
  .refine((list) => repeatedName(list) === undefined, { error: 'a column is named twice' });

const jdbcWriteOptions = connectionOptions.extend({
  dbtable: text.describe('The table to write: name or schema.name. A missing one is created.'),
  keys: names
    .optional()
    .describe(
      'The columns that identify a row, as a list or with commas between them. upsert and scd2 need them, and a new table gets them as its primary key.',
    ),
  latestBy: text
    .optional()
    .describe(
      'For upsert and scd2: the column whose highest value wins among the rows of one key, the stored row included.',
    ),
  validFrom: text
    .optional()
    .describe('For scd2: the column for the start of a version. The default is valid_from.'),
  validTo: text
    .optional()
    .describe(
      'For scd2: the column for the end of a version, which is NULL in the current one. The default is valid_to.',
    ),
  schemaEvolution: choice(['none', 'addcolumns'])
    .optional()
    .describe(
      'What a column that the table lacks does: with none (the default) the write fails, and addColumns adds it.',
    ),
  rejects: rejectsPath,
  maxRejects: rejectLimit,
  createTableColumnTypes: text
    .optional()
    .describe(
      "Spark's types for new columns, in place of the usual ones: name VARCHAR(64), amount DECIMAL(12,2).",
    ),
  createTableOptions: text
    .optional()
    .describe(
      'Storage options for a new table, such as ROW_FORMAT=COMPRESSED or WITH (fillfactor = 70).',
    ),
  allowLoadLocalInfile: flag
    .optional()
    .describe(
      'Whether MySQL is loaded with LOAD DATA LOCAL where the server allows it. With false, INSERT is used.',
    ),
  batchsize: count
    .optional()
    .describe(
      'On a cluster, the rows that an executor sends at a time. Otherwise it has no effect.',
    ),
  numPartitions: count
    .optional()
    .describe(
      'On a cluster, the most executors that connect at once. A write is still one transaction.',
    ),
  truncate: flag.optional().describe('Has no effect: overwrite always keeps the table itself.'),
  cascadeTruncate: flag
    .refine((wanted) => !wanted, { error: 'a write never deletes the rows of other tables' })
    .optional()
    .describe('Only false is accepted.'),
  isolationLevel: choice(['none', 'read_uncommitted', 'read_committed'])
    .optional()
    .describe('NONE, READ_UNCOMMITTED and READ_COMMITTED are accepted, as every write meets them.'),
});

type JdbcWriteOptions = z.output<typeof jdbcWriteOptions>;

const [VALID_FROM, VALID_TO] = ['valid_from', 'valid_to'];

function check(options: JdbcWriteOptions, mode: SaveMode): void {
  const { keys, latestBy, validFrom = VALID_FROM, validTo = VALID_TO } = options;
  if (isKeyed(mode) && !keys) {
    throw new OptionError(
      'mode',
      `The mode "${mode}" needs keys`,
      'Set keys to the columns that identify a row.',
    );
  }
  const uses = { latestBy: isKeyed(mode), validFrom: mode === 'scd2', validTo: mode === 'scd2' };
  for (const option of ['latestBy', 'validFrom', 'validTo'] as const) {
    if (options[option] !== undefined && !uses[option]) {
      const modes = option === 'latestBy' ? 'upsert or scd2' : 'scd2';
      throw new OptionError(
        option,
        `${option} has no effect in the mode "${mode}"`,
        `Leave it out, or set the mode to ${modes}.`,
      );
    }
  }
  if (latestBy !== undefined && repeatedName([...(keys ?? []), latestBy]) !== undefined) {
    throw new OptionError(
      'latestBy',
      'latestBy is one of the keys',
      'Name a column that differs between the rows of a key, such as a time of change.',
    );
  }
  if (repeatedName([validFrom, validTo]) !== undefined) {
    throw new OptionError('validTo', 'validFrom and validTo name the same column');
  }
  if (options.maxRejects !== undefined && options.rejects === undefined) {
    throw new OptionError(
      'maxRejects',
      'maxRejects has no effect, as the first refused row stops the write',
      'Set rejects to the path of a file for them.',
    );
  }
}

async function rejectsOf(
  { rejects, maxRejects, dbtable }: JdbcWriteOptions,
  { mode, ledger, scratch }: WriteRequest,
): Promise<Rejects | undefined> {
  if (rejects === undefined) {
    return undefined;
  }
  const file = await RejectsFile.at(absolutePath(rejects), scratch);
  const load = ledger && loadName(ledger.before ?? '');
  if (ledger?.before !== undefined && mode !== 'overwrite') {
    // Those of an attempt from this position were never committed, and are about to come again.
    await file.keepEarlier((reject) => reject.load !== load);
  }
  return { file, limit: maxRejects, table: dbtable, load };
}

function shapeOf(options: JdbcWriteOptions, mode: SaveMode): TableShape {
  return {
    mode,
    isKeyed: isKeyed(mode),
    setsRowsAside: options.rejects !== undefined,
    keys: options.keys ?? [],
    latestBy: options.latestBy,
    validFrom: options.validFrom ?? VALID_FROM,
    validTo: options.validTo ?? VALID_TO,
    addsColumns: options.schemaEvolution === 'addcolumns',
    createTableColumnTypes: options.createTableColumnTypes,
    createTableOptions: options.createTableOptions,
  };
}

/** A table of MySQL, MariaDB or PostgreSQL. */
export const jdbcSink: SinkFormat<typeof jdbcWriteOptions> = {
  options: jdbcWriteOptions,
  hasKeys: true,
  check,
  checkRemote: (options) => requireRemoteConnection(settingsOf(options)),

  async inspect(options, { mode, schema, isOffline }) {
    const { inspectTable } = await import('../jdbc/write/inspect.js');
    const write = { ...shapeOf(options, mode), rows: { schema } };
    return inspectTable(settingsOf(options), parseTableName(options.dbtable), write, isOffline);
  },

  async stage(options, request) {
    const { mode, rows, timeZone, scratch, ledger } = request;
    const settings = settingsOf(options);
    const table = parseTableName(options.dbtable);
    const rejects = await rejectsOf(options, request);
    const { stageTable } = await import('../jdbc/write/write.js');
    const staged = await stageTable(settings, table, {
      ...shapeOf(options, mode),
      rows,
      remote: rows.remote && {
        ...rows.remote,
        batchRows: options.batchsize,
        mostConnections: options.numPartitions,
      },
      timeZone,
      scratch,
      ledger,
      allowsLocalFiles: options.allowLoadLocalInfile ?? true,
      rejects,
    });
    if (!staged || !rejects) {
      return staged ?? IGNORED;
    }
    const { rowCount, rejectCount: badCount, firstReject: first } = staged;
    return {
      ...staged,
      badRows: {
        rowCount: rowCount + badCount,
        badCount,
        fate: 'rejected',
        path: rejects.file.path,
        first,
      },
    };
  },

  async readLedger(options) {
    const { readLedger } = await import('../jdbc/write/ledger.js');
    return readLedger(settingsOf(options), parseTableName(options.dbtable));
  },
};
