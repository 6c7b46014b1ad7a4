import { inspect } from 'node:util';
import { createConnection } from 'mysql2/promise';
import pg from 'pg';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { startMariaDb } from '../../scripts/servers/mariadb.js';
import { startMysql } from '../../scripts/servers/mysql.js';
import { startPostgres } from '../../scripts/servers/postgres.js';
import { KEY_PASSWORD, makeCertificates } from '../support/certificates.js';
import { isMariaDb } from '../support/databases.js';
import { proxyTo } from '../support/proxy.js';
import { describeEachDatabase, read, rowsOf, write } from './harness.js';

const PASSWORD = `p@ss:/?#&%="\\ é😀`;

const SERVERS = {
  mysql: {
    start: (files) =>
      (isMariaDb ? startMariaDb : startMysql)(
        { ssl_ca: 'authority.pem', ssl_cert: 'server.pem', ssl_key: 'server.key' },
        files,
      ),
    async addUsers(url) {
      const connection = await createConnection({
        uri: url,
        allowPublicKeyRetrieval: true,
        multipleStatements: true,
        charset: 'utf8mb4',
      });
      await connection.query(
        `CREATE USER ann@'127.0.0.1' IDENTIFIED BY ?, ann@localhost IDENTIFIED BY ?;
         CREATE USER client@'127.0.0.1' REQUIRE X509;
         GRANT ALL ON *.* TO ann@'127.0.0.1', ann@localhost, client@'127.0.0.1'`,
        [PASSWORD, PASSWORD],
      );
      await connection.end();
    },
    isEncrypted: `select count(*) as n from ${isMariaDb ? 'information' : 'performance'}_schema.session_status
      where variable_name = 'Ssl_cipher' and variable_value <> ''`,
    passwordVariable: 'MYSQL_PWD',
  },
  postgres: {
    start: (files) =>
      startPostgres(
        {
          ssl: 'on',
          ssl_ca_file: 'authority.pem',
          ssl_cert_file: 'server.pem',
          ssl_key_file: 'server.key',
        },
        {
          ...files,
          'pg_hba.conf':
            'hostssl all client all cert\nhost all all all scram-sha-256\nlocal all all scram-sha-256\n',
        },
      ),
    async addUsers(url) {
      const client = new pg.Client(url);
      await client.connect();
      await client.query(
        `CREATE USER ann PASSWORD ${client.escapeLiteral(PASSWORD)}; CREATE USER client`,
      );
      await client.end();
    },
    isEncrypted: 'select count(*) as n from pg_stat_ssl where pid = pg_backend_pid() and ssl',
    passwordVariable: 'PGPASSWORD',
  },
};

describeEachDatabase('TLS, sockets and passwords', (plain) => {
  const { start, addUsers, isEncrypted, passwordVariable } = SERVERS[plain.dialect];
  let certificates, server, sslrootcert, anonymous;
  const encrypts = async (options) =>
    (await read({ url: server.url, query: isEncrypted, ...options })).rows[0][0] === 1n;
  const stubEnv = (name, value) => {
    vi.stubEnv(name, value);
    onTestFinished(() => vi.unstubAllEnvs());
  };

  beforeAll(async () => {
    certificates = makeCertificates();
    sslrootcert = certificates.path('authority.pem');
    const names = ['authority.pem', 'server.pem', 'server.key'];
    server = await start(Object.fromEntries(names.map((name) => [name, certificates.text(name)])));
    anonymous = server.url.replace(/\/\/.*@/, '//');
    await addUsers(server.url);
  });
  afterAll(async () => {
    await server.stop();
    certificates.remove();
  });

  it('writes and reads many rows over TLS', async () => {
    expect(await encrypts({})).toBe(false);
    expect(await encrypts({ url: `${server.url}?sslMode=REQUIRED&ssl-ca=${sslrootcert}` })).toBe(
      true,
    );
    const table = { url: server.url, dbtable: 't', sslrootcert };
    const rows = Array.from({ length: 5000 }, (_, n) => [`${n}`.repeat(100)]);
    await write(table, rowsOf('v string', rows));
    expect((await read(table)).rows).toEqual(rows);
  });

  it('refuses a certificate that no trusted authority made, unless told to', async () => {
    const stranger = certificates.path('stranger.pem');
    for (const options of [{ ssl: true }, { sslmode: 'verify-ca', sslrootcert: stranger }]) {
      await expect(encrypts(options)).rejects.toThrow(
        /cannot connect: .*certificate.*\n.*sslrootcert/,
      );
    }
    expect(await encrypts({ sslmode: 'no-verify' })).toBe(true);
  });

  it('refuses a certificate for another host, unless told to', async () => {
    const url = server.url.replace('127.0.0.1', 'localhost');
    await expect(encrypts({ url, sslrootcert })).rejects.toThrow(
      /cannot connect: Hostname.*\n.*verify-ca/,
    );
    expect(await encrypts({ url, sslrootcert, sslmode: 'verify-ca' })).toBe(true);
  });

  it('sends nothing to a server without TLS', async () => {
    const { url, links } = await proxyTo(plain.url);
    await expect(encrypts({ url, sslmode: 'no-verify' })).rejects.toThrow('does not support');
    expect(links.map(({ asked }) => asked.includes(plain.user))).toEqual([false]);
  });

  it("shows the client's certificate", async () => {
    const login = { url: anonymous, user: 'client', sslrootcert };
    const files = {
      sslcert: certificates.path('client.pem'),
      sslkey: certificates.path('client.key'),
    };
    expect(await encrypts({ ...login, ...files, sslpassword: KEY_PASSWORD })).toBe(true);
    await expect(encrypts(login)).rejects.toThrow(/denied|client certificate/);
    const error = await encrypts({ ...login, ...files, sslpassword: 'hunter2' }).catch(
      (each) => each,
    );
    expect(error.message).toContain('certificate and key cannot be used');
    expect(inspect(error)).not.toMatch(/hunter2|BEGIN/);
  });

  it('names a file that is missing, and never a key that is given as text', async () => {
    await expect(encrypts({ sslrootcert: certificates.path('absent.pem') })).rejects.toThrow(
      /ENOENT.*absent.pem/,
    );
    const options = {
      sslcert: certificates.path('server.pem'),
      sslkey: certificates.text('server.key'),
    };
    expect(inspect(await encrypts(options).catch((error) => error))).toMatch(
      /^(?![^]*BEGIN).*is given as text/,
    );
  });

  it.runIf(plain.dialect === 'postgres')("follows libpq's variables", async () => {
    stubEnv('PGSSLMODE', 'verify-full');
    stubEnv('PGSSLROOTCERT', sslrootcert);
    expect(await encrypts({})).toBe(true);
    expect(await encrypts({ sslmode: 'disable' })).toBe(false);
  });

  it('takes any password, from an option, the URL or the environment', async () => {
    expect(await encrypts({ user: 'ann', password: PASSWORD })).toBe(false);
    expect(
      await encrypts({ url: anonymous.replace('//', `//ann:${encodeURIComponent(PASSWORD)}@`) }),
    ).toBe(false);
    stubEnv(passwordVariable, PASSWORD);
    expect(await encrypts({ url: anonymous, user: 'ann' })).toBe(false);
  });

  it('connects through a socket', async () => {
    const url = server.url.replace(/\/\/[^/]*/, '//');
    const options = { url, socket: server.socket, user: 'ann', password: PASSWORD };
    expect((await read({ ...options, query: 'select 7 as n' })).texts).toEqual([['7']]);
  });
});
