import { afterAll, beforeAll, expect, it } from 'vitest';
import { startMariaDb } from '../../../scripts/servers/mariadb.js';
import { startPostgres } from '../../../scripts/servers/postgres.js';
import { readOrderOf } from '../../../src/jdbc/read/order.js';
import { loadRemoteDialect } from '../../../src/jdbc/remote/dialects.js';
import { makeCertificates } from '../../support/certificates.js';
import { sharedRemoteSession } from '../../support/cluster.js';
import { describeMysql, describePostgres } from '../../support/databases.js';
import { valuesOf } from '../../support/session.js';
import { failureOf, table } from './engines.js';

const spark = sharedRemoteSession();

const SERVERS = {
  mysql: {
    describe: describeMysql,
    start: (files) => startMariaDb({ ssl_cert: 'server.pem', ssl_key: 'server.key' }, files),
    query: `select count(*) as n from information_schema.session_status
      where variable_name = 'Ssl_cipher' and variable_value <> ''`,
  },
  postgres: {
    describe: describePostgres,
    start: (files) =>
      startPostgres({ ssl: 'on', ssl_cert_file: 'server.pem', ssl_key_file: 'server.key' }, files),
    query: 'select count(*) as n from pg_stat_ssl where pid = pg_backend_pid() and ssl',
  },
};

for (const [dialect, { describe, start, query }] of Object.entries(SERVERS)) {
  describe(`TLS from a cluster to ${dialect}`, () => {
    let server;
    beforeAll(async () => {
      const { text, remove } = makeCertificates();
      const files = { 'server.pem': text('server.pem'), 'server.key': text('server.key') };
      remove();
      server = await start(files);
    });
    afterAll(() => server.stop());

    it('encrypts if it is asked to', async () => {
      const read = table(spark, { url: server.url, query, sslmode: 'no-verify' });
      expect(await valuesOf(read)).toEqual([[1n]]);
    });

    // The client would refuse the certificate before the cluster sees it.
    it.each(['require', 'verify-ca'])(
      'does not trust an unknown authority under %s',
      async (sslmode) => {
        const order = readOrderOf({ url: server.url, query, sslmode });
        const options = (await loadRemoteDialect(dialect)).readOptions(order, query, {});
        const { connection } = await spark.runtime.cluster();
        const frame = { kind: 'read', format: 'jdbc', paths: [], options };
        expect((await failureOf(connection.rows(frame))).message).toMatch(/cert|trust anchor/i);
      },
    );
  });
}
