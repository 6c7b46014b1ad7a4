/** Drives the source and the sink without a session around them. */
import { afterAll, beforeAll, describe } from 'vitest';
import { Runtime } from '../../src/api/runtime.js';
import { RuntimeConfig } from '../../src/api/settings.js';
import { decodeBatch } from '../../src/schema/arrow/decode.js';
import { encodeBatch } from '../../src/schema/arrow/encode.js';
import { fromDDL } from '../../src/schema/ddl.js';
import { parseOptions } from '../../src/schema/options.js';
import { formatValue } from '../../src/schema/values/text.js';
import { timeZoneOf } from '../../src/schema/values/time-zone.js';
import { jdbcSource } from '../../src/sources/jdbc.js';
import { inChunks } from '../../src/stream/chunks.js';
import { iterate, paced } from '../../src/stream/pace.js';
import {
  describeMysql,
  describePostgres,
  freshMysql,
  freshPostgres,
  isMariaDb,
} from '../support/databases.js';

export function open({ schema, zone = 'UTC', ...options }) {
  return jdbcSource.open(parseOptions(jdbcSource.options, options, 'jdbc'), {
    paths: [],
    schema: schema && fromDDL(schema),
    timeZone: timeZoneOf(zone),
  });
}

/** Has the `schema` and `batches` that a sink takes. */
export async function scan(options) {
  return (await open(options).resolve())[0];
}

export async function read(options) {
  const { schema, batches } = await scan(options);
  const zone = timeZoneOf(options.zone ?? 'UTC');
  const rows = [];
  for await (const batch of iterate(batches)) {
    rows.push(...decodeBatch(batch, schema, zone).map((row) => row.values));
  }
  const types = schema.fields.map((field) => field.dataType);
  const textOf = (row) => row.map((value, at) => formatValue(value, types[at], zone));
  return { types: types.map(String), names: schema.fieldNames(), rows, texts: rows.map(textOf) };
}

export function rowsOf(ddl, records) {
  const schema = fromDDL(ddl);
  const batches = paced(function* () {
    for (const chunk of inChunks(records)) {
      yield encodeBatch(chunk, schema, timeZoneOf('UTC'));
    }
  });
  return { schema, batches };
}

export const newRuntime = () => new Runtime(new RuntimeConfig(new Map()));

/** The runtime that `stage` uses. Each suite with a database has a new one. */
let runtime;

export function stage({ mode = 'append', zone = 'UTC', ledger, ...options }, rows) {
  const source = { description: 'rows', resolve: async () => [{ kind: 'batches', ...rows }] };
  const order = { format: 'jdbc', mode, partitionBy: [], ledger, options };
  runtime.settings.set('spark.sql.session.timeZone', zone);
  return runtime.stage({ kind: 'source', source }, order);
}

export async function write(options, rows) {
  const staged = await stage(options, rows);
  await staged.commit();
  return staged.rowCount;
}

/** A database for one suite. Its members are there once the suite runs. */
function suiteDatabase(fresh, extras) {
  const database = { ...extras };
  beforeAll(async () => void Object.assign(database, await fresh()));
  afterAll(() => database.close());
  beforeAll(() => {
    const own = (runtime = newRuntime());
    return () => own.stop();
  });
  database.table = (dbtable, options) => ({ url: database.url, dbtable, ...options });
  database.target = (dbtable, options) =>
    database.table(dbtable, { ...extras.writeOptions, ...options });
  database.rows = async (sql) => (await database.query(sql)).map(Object.values);
  database.values = async (sql) => (await database.query(sql)).flatMap(Object.values);
  database.tables = () => database.values(extras.listTables);
  database.otherSessions = () => database.values(extras.listOtherSessions);
  return database;
}

/** MySQL stores a recursive query before it sends a row, so a long series is the square of a short one. */
function recursiveSeries(count) {
  const isLong = count > 1_000_000;
  const last = isLong ? Math.sqrt(count) : count;
  const counting = `WITH RECURSIVE c (n) AS (SELECT CAST(1 AS UNSIGNED) UNION ALL SELECT n + 1 FROM c WHERE n < ${last})`;
  return isLong
    ? `${counting} SELECT (a.n - 1) * ${last} + b.n AS n FROM c a, c b`
    : `${counting} SELECT n FROM c`;
}

/** @param writeOptions What `target` adds to those of `table`. */
export function useMysql(writeOptions) {
  return suiteDatabase(freshMysql, {
    dialect: 'mysql',
    writeOptions,
    hasUuid: isMariaDb,
    listTables: 'SHOW TABLES',
    listOtherSessions:
      'SELECT id FROM information_schema.processlist WHERE db = DATABASE() AND id <> CONNECTION_ID()',
    killStatement: (id) => `KILL ${id}`,
    series: isMariaDb ? (count) => `SELECT seq AS n FROM seq_1_to_${count}` : recursiveSeries,
  });
}

export function usePostgres() {
  return suiteDatabase(freshPostgres, {
    dialect: 'postgres',
    hasUuid: true,
    listTables: "SELECT tablename FROM pg_tables WHERE schemaname = 'public'",
    listOtherSessions: `SELECT pid FROM pg_stat_activity WHERE datname = current_database()
      AND pid <> pg_backend_pid() AND backend_type = 'client backend'`,
    killStatement: (id) => `SELECT pg_terminate_backend(${id})`,
    series: (count) => `SELECT generate_series(1, ${count}) AS n`,
  });
}

/** Each database, and MariaDB once more with INSERT statements. MySQL gets those unless local_infile is on. */
export function describeEachLoad(title, body) {
  describe(title, () => {
    describeMysql('MySQL', () => body(useMysql()));
    if (isMariaDb) {
      describeMysql('MySQL by INSERT', () => body(useMysql({ allowLoadLocalInfile: false })));
    }
    describePostgres('PostgreSQL', () => body(usePostgres()));
  });
}

export function describeEachDatabase(title, body) {
  describe(title, () => {
    describeMysql('MySQL', () => body(useMysql()));
    describePostgres('PostgreSQL', () => body(usePostgres()));
  });
}
