/** Spark's reader and writer, with PostgreSQL's JDBC driver. */
import pg from 'pg';
import type { Column, Content } from '../column.js';
import type { Settings } from '../connect/settings.js';
import { loginOptions } from '../remote/dialect.js';
import type { RemoteDialect, SparkOptions } from '../remote/dialect.js';
import { beginning } from './connection.js';
import { shownText } from './encodings.js';
import { createLoadTable } from './load-table.js';
import { quoteName } from './names.js';

const SSL_MODES = { host: 'verify-full', authority: 'verify-ca', nothing: 'require' };

/** A question mark, or something in which one is only a character. */
const MARKS =
  /\?|(?<![\w$])e'(?:[^'\\]|\\.|'')*'|'[^']*'|"[^"]*"|--[^\n]*|\/\*.*?\*\/|(?<![\w$])(\$(?:[a-z_]\w*)?\$).*?\1/gis;

/** The driver would take an operator such as jsonb's `?` for a parameter. */
function withoutParameters(sql: string): string {
  return sql.replace(MARKS, (mark) => (mark === '?' ? '??' : mark));
}

function connectionOptions(settings: Settings, properties: SparkOptions): SparkOptions {
  const { tls, connectTimeoutMillis } = settings;
  // This process's driver fills in what is left out from its environment, which the cluster lacks.
  const { user, database } = new pg.Client({ user: settings.user, database: settings.database });
  const factory = tls?.verifies === 'nothing' ? 'NonValidatingFactory' : 'DefaultJavaSSLFactory';
  const login = loginOptions(
    'postgresql',
    { ...settings, user, database },
    {
      sslmode: tls ? SSL_MODES[tls.verifies] : 'disable',
      ...(tls && { sslfactory: `org.postgresql.ssl.${factory}` }),
      connectTimeout: String(Math.ceil(connectTimeoutMillis / 1000)),
      ApplicationName: 'millrace',
      tcpKeepAlive: 'true',
      ...properties,
    },
  );
  return { ...login, driver: 'org.postgresql.Driver' };
}

/** An array of one dimension that starts at 1 comes as JSON, with the text of each item. */
function fetched(column: Column): string {
  const name = quoteName(column.name);
  const items = `ARRAY(SELECT ${shownText('item')} FROM (SELECT unnest(${name}) AS item) items)`;
  return column.content.kind === 'array'
    ? `CASE WHEN cardinality(${name}) = 0 OR (array_ndims(${name}) = 1 AND array_lower(${name}, 1) = 1)
       THEN array_to_json(${items})::text ELSE ${shownText(name)} END`
    : shownText(name);
}

// PostgreSQL has no year 0: its 1 BC is ISO's year 0.
function inIsoEra(text: string): string {
  const year = `int(left(${text}, 4)) - 1`;
  return `IF(endswith(${text}, ' BC'), concat('-', lpad(${year}, 4, '0'), replace(substr(${text}, 5), ' BC')), ${text})`;
}

function cell(text: string, { kind }: Content): string {
  switch (kind) {
    case 'boolean':
      return `translate(${text}, 'tf', '10')`;
    case 'binary':
      return `unhex(substr(${text}, 3))`;
    case 'date':
    case 'local_time':
      return inIsoEra(text);
    case 'instant':
      return `replace(${inIsoEra(text)}, '+00')`;
    case 'array':
      return `IF(endswith(${text}, ']'), from_json(${text}, 'ARRAY<STRING>'), NULL)`;
    default:
      return text;
  }
}

export const postgresRemote: RemoteDialect = {
  readOptions: (
    { settings, initStatement, timeoutMillis, batchRows },
    select,
    { snapshot, namespace },
  ) => ({
    ...connectionOptions(settings, {
      socketTimeout: String(timeoutMillis / 1000),
      ...(namespace && { currentSchema: namespace }),
    }),
    dbtable: withoutParameters(`(${select}) millrace_read`),
    // With a fetch size, the driver has begun a transaction, and reads through a cursor.
    fetchsize: String(batchRows),
    sessionInitStatement: withoutParameters(
      [
        ...(initStatement ? ['SET TRANSACTION READ ONLY', initStatement] : []),
        'COMMIT',
        beginning('REPEATABLE READ READ ONLY', settings),
        ...(snapshot ? [`SET TRANSACTION SNAPSHOT ${pg.escapeLiteral(snapshot)}`] : []),
      ].join('\n;'),
    ),
  }),
  writeOptions: (settings) => ({
    ...connectionOptions(settings, {
      reWriteBatchedInserts: 'true',
      // An error would hold a whole batch of rows.
      logServerErrorDetail: 'false',
    }),
    isolationLevel: 'READ_COMMITTED',
  }),
  fetched,
  cell,
  textType: 'text',
  // A cast to the column's own type would cut a value that is too long for it.
  stored: (field, { baseType }) => (baseType ? `CAST(${field} AS ${baseType})` : field),
  createLoadTable,
};
