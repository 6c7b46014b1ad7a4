/** Spark's reader and writer, with Connector/J. */
import type { Column, Content } from '../column.js';
import type { Settings } from '../connect/settings.js';
import type { TableName } from '../relation.js';
import { loginOptions } from '../remote/dialect.js';
import type { LoadTable, RemoteDialect, SparkOptions } from '../remote/dialect.js';
import { Connection, sessionStatements } from './connection.js';
import { conversionOf } from './load.js';
import { quoteName, quoteTable } from './names.js';
import { BEGINNING } from './reader.js';
import { createStagingTable } from './staging-table.js';

const SSL_MODES = { host: 'VERIFY_IDENTITY', authority: 'VERIFY_CA', nothing: 'REQUIRED' };
/** With any other fetch size, the driver holds the whole result in memory. */
const ROW_BY_ROW = -(2 ** 31);

function connectionOptions(settings: Settings, properties: SparkOptions): SparkOptions {
  const login = loginOptions('mysql', settings, {
    sslMode: settings.tls ? SSL_MODES[settings.tls.verifies] : 'DISABLED',
    allowPublicKeyRetrieval: String(settings.allowPublicKeyRetrieval),
    connectTimeout: String(settings.connectTimeoutMillis),
    characterEncoding: 'UTF-8',
    characterSetResults: 'UTF-8',
    ...properties,
  });
  return { ...login, driver: 'com.mysql.cj.jdbc.Driver' };
}

function fetched({ name, typeName, content }: Column): string {
  if (content.kind === 'float' || content.kind === 'double') {
    // As text, a FLOAT has only six digits. A sum would lose the sign of a zero.
    return `${quoteName(name)} * 1e0`;
  }
  // A sum is a plain number, without ZEROFILL's zeros.
  return quoteName(name) + (typeName === 'bit' || typeName === 'decimal' ? ' + 0' : '');
}

function cell(text: string, content: Content): string {
  if (content.kind === 'binary') {
    return content.bits === undefined
      ? `binary(${text})`
      : `unhex(lpad(conv(${text}, 10, 16), ${2 * Math.ceil(content.bits / 8)}, '0'))`;
  }
  const hasFraction =
    content.kind === 'text'
      ? content.hasFraction
      : 'fractionDigits' in content && content.fractionDigits > 0;
  return hasFraction ? `trim(TRAILING '.' FROM trim(TRAILING '0' FROM ${text}))` : text;
}

async function createLoadTable(
  settings: Settings,
  target: TableName,
  columns: string,
): Promise<LoadTable> {
  const connection = await Connection.open(settings, []);
  try {
    // Strict InnoDB refuses about 200 columns of text, however short their values are going to be.
    await connection.run('SET innodb_strict_mode = OFF').catch(() => undefined);
    const definition = `(${columns}) ENGINE=InnoDB CHARACTER SET utf8mb4`;
    const name = quoteTable(await createStagingTable(connection, target, definition));
    return {
      name,
      select: (sql) => connection.rows(sql),
      drop: () =>
        connection.run(`DROP TABLE ${name}`).then(
          () => connection.end(),
          () => connection.destroy(),
        ),
    };
  } catch (error) {
    connection.destroy();
    throw error;
  }
}

export const mysqlRemote: RemoteDialect = {
  readOptions: ({ settings, initStatement, timeoutMillis }, select, { namespace }) => ({
    ...connectionOptions(
      { ...settings, database: namespace ?? settings.database },
      {
        allowMultiQueries: 'true',
        netTimeoutForStreamingResults: '0',
        socketTimeout: String(timeoutMillis),
        jdbcCompliantTruncation: 'false',
      },
    ),
    dbtable: `(${select}) millrace_read`,
    sessionInitStatement: [
      ...(initStatement ? [BEGINNING[0], initStatement.replace(/[\s;]+$/, ''), 'COMMIT'] : []),
      ...sessionStatements(settings),
      ...BEGINNING,
    ].join('\n;'),
    fetchsize: String(ROW_BY_ROW),
  }),
  writeOptions: (settings) => ({
    ...connectionOptions(settings, {
      // The server's own modes may take an empty string for NULL.
      sessionVariables: `sql_mode='STRICT_ALL_TABLES',innodb_lock_wait_timeout=${settings.lockTimeout}`,
      rewriteBatchedStatements: 'true',
    }),
    isolationLevel: 'REPEATABLE_READ',
  }),
  fetched,
  cell,
  textType: 'LONGTEXT',
  // From one TEXT column straight into a smaller one, MariaDB cuts a value without a warning.
  stored: (field, column) => conversionOf(column, field) ?? `COALESCE(${field})`,
  createLoadTable,
};
