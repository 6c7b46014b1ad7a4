import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { freePort } from '../../scripts/servers/sandbox.js';
import { parseTableName } from '../../src/jdbc/relation.js';
import { settingsOf } from '../../src/jdbc/connect/settings.js';
import { describeEachDatabase, open, read, rowsOf, write } from './harness.js';

function failureOf(options) {
  try {
    open({ dbtable: 't', ...options });
  } catch (error) {
    return error;
  }
  throw new Error('The options were accepted');
}

describe('database URLs', () => {
  it.each([
    ['jdbc:mysql://localhost:3307/spark', 'mysql://localhost:3307/spark'],
    ['jdbc:mariadb://localhost/spark', 'mysql://localhost:3306/spark'],
    ['mariadb://ann:secret@localhost', 'mysql://localhost:3306/'],
    ['mysql://[::1]/spark?password=secret', 'mysql://[::1]:3306/spark'],
    ['jdbc:postgresql://localhost/spark', 'postgres://localhost:5432/spark'],
    ['postgresql://ann:secret@localhost:1/my%20shop', 'postgres://localhost:1/my shop'],
  ])('describes %s without credentials', (url, address) => {
    expect(open({ url, dbtable: 'student' }).description).toBe(`table student at ${address}`);
  });

  it('takes credentials from options first, then parameters, then before the host', () => {
    const url = 'mysql://ann:p@ss:w%2Frd+@localhost/shop';
    expect(settingsOf({ url })).toMatchObject({ user: 'ann', password: 'p@ss:w/rd+' });
    expect(settingsOf({ url: `${url}?user=bo&password=a=b`, user: 'cy' })).toMatchObject({
      user: 'cy',
      password: 'a=b',
    });
  });

  it('accepts what tutorials paste', () => {
    const url =
      'jdbc:mysql://localhost/spark?useSSL=false&serverTimezone=Asia/Shanghai&useUnicode=true&characterEncoding=utf8&allowPublicKeyRetrieval=true&zeroDateTimeBehavior=CONVERT_TO_NULL&tinyInt1isBit=true';
    expect(settingsOf({ url })).toMatchObject({ zeroDatesAreNull: true, tinyInt1isBit: true });
  });

  it.each([
    'sslmode=prefer',
    'trustCertificateKeyStoreUrl=file:store.jks',
    'currentSchema=sales',
    'zeroDateTimeBehavior=round',
  ])('refuses %s by name', (parameter) => {
    const error = failureOf({ url: `postgres://localhost/shop?${parameter}` });
    expect(error.reason).toContain(`"${parameter.split('=')[0]}"`);
    expect(error.option).toBe('url');
  });

  it.each([
    ['', undefined],
    ['sslMode=DISABLED', undefined],
    ['useSSL=false&verifyServerCertificate=false', undefined],
    ['requireSSL=false', undefined],
    ['ssl=1', 'host'],
    ['useSSL=true', 'host'],
    ['requireSSL=true', 'host'],
    ['sslmode=require', 'host'],
    ['ssl-mode=VERIFY_IDENTITY', 'host'],
    ['serverSslCert=ca.pem', 'host'],
    ['sslMode=VERIFY_CA', 'authority'],
    ['sslmode=no-verify', 'nothing'],
    ['useSSL=true&verifyServerCertificate=false', 'nothing'],
  ])('takes "%s" to verify %s', (parameters, verifies) => {
    expect(settingsOf({ url: `mysql://localhost/shop?${parameters}` }).tls?.verifies).toBe(
      verifies,
    );
  });

  it.each([
    ['sslmode=require', { useSSL: false }],
    ['sslmode=disable', { sslrootcert: 'ca.pem' }],
    ['sslmode=verify-full', { trustServerCertificate: true }],
  ])('refuses %s together with %j', (parameter, options) => {
    const url = `mysql://localhost/shop?${parameter}`;
    expect(failureOf({ url, ...options }).reason).toContain('contradict each other');
  });

  it.each([
    ['mysql://localhost?connectTimeout=3000', 3000],
    ['postgres://localhost?connectTimeout=3', 3000],
    ['mysql://localhost?connect_timeout=3', 3000],
    ['postgres://localhost?connectTimeout=250ms', 250],
  ])('takes the timeout of %s in its own unit', (url, millis) => {
    expect(settingsOf({ url }).connectTimeoutMillis).toBe(millis);
  });

  it.each([
    'postgres:///shop?host=/run/db',
    'postgres://ann@%2Frun%2Fdb/shop',
    'mysql://localhost/shop?socketPath=/run/db',
  ])('finds the socket in %s', (url) => {
    expect(settingsOf({ url })).toMatchObject({ socket: '/run/db', database: 'shop' });
  });

  it.each([
    ['localhost', true],
    ['127.0.0.1', true],
    ['[::1]', true],
    ['localhost?allowPublicKeyRetrieval=false', false],
    ['127.0.0.1.invalid', false],
    ['db.invalid', false],
  ])("trusts a server's key unasked only on this computer: %s", (host, trusts) => {
    expect(settingsOf({ url: `mysql://${host}` }).allowPublicKeyRetrieval).toBe(trusts);
  });

  it('wants a host or a socket', () => {
    expect(failureOf({ url: 'mysql:///shop' }).reason).toContain('has no host');
  });

  it.each([
    'mysql://ann:hunter/2@localhost/shop',
    'mysql://ann:12/hunter@localhost/shop',
    'mysql://ann:12?hunter=2@localhost/shop',
    'mysql://ann:hunter#2@localhost/shop',
    'mysql://ann:hunter%2@localhost/shop',
    'mysql://localhost/shop?password=a&hunter',
    'jdbc:mysql://localhost/shop;password=hunter',
    'jdbc:sqlserver://localhost;password=hunter',
    'ann:hunter@localhost',
  ])('refuses %s without repeating the password', (url) => {
    const error = failureOf({ url });
    expect(error.option).toBe('url');
    expect(inspect(error)).not.toContain('hunter');
  });
});

describe('dbtable and query', () => {
  it('needs exactly one of them', () => {
    const url = 'mysql://localhost';
    expect(() => open({ url })).toThrow('exactly one of');
    expect(() => open({ url, dbtable: 't', query: 'select 1' })).toThrow('exactly one of');
  });

  it('splits a name at the dot that is outside quotes', () => {
    expect(parseTableName('`my.schema`."a""b"')).toMatchObject({
      schema: { text: 'my.schema' },
      table: { text: 'a"b' },
    });
    expect(() => parseTableName('a.b.c')).toThrow('is not the name of a table');
    expect(() => parseTableName('(select 1) t')).toThrow('Only a read takes a subquery');
  });
});

describeEachDatabase('connecting', (database) => {
  it('works with a jdbc: URL, a user, a password and a driver', async () => {
    const { jdbcUrl: url, user, password } = database;
    const options = { url, user, password, driver: 'any.Driver', query: 'select 7 as n' };
    expect((await read(options)).texts).toEqual([['7']]);
  });

  it('says in one line that a password is wrong, without showing it', async () => {
    const options = database.table('t', { password: 'hunter2' });
    const attempts = [read(options), write(options, rowsOf('n int', []))];
    for (const { reason } of await Promise.allSettled(attempts)) {
      expect(reason.message).toMatch(/^table t at \S+: cannot connect: .*(denied|failed).*$/);
      expect(inspect(reason)).not.toMatch(new RegExp(`hunter2|${database.password}`));
    }
  });

  it('says that a password is missing', async () => {
    const options = { url: database.jdbcUrl, user: database.user, dbtable: 't' };
    await expect(read(options)).rejects.toThrow(/wants a password|using password: NO/);
  });

  it('says in one line that nothing listens', async () => {
    const url = new URL(database.url);
    url.port = await freePort();
    await expect(read({ url: url.href, dbtable: 't' })).rejects.toThrow(
      /^table t at \S+: cannot connect: connect ECONNREFUSED 127\.0\.0\.1:\d+$/,
    );
  });
});
