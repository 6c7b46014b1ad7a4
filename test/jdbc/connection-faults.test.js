import { inspect } from 'node:util';
import { beforeAll, expect, it } from 'vitest';
import { iterate } from '../../src/stream/pace.js';
import { proxyTo } from '../support/proxy.js';
import { printed, sharedSession } from '../support/session.js';
import { describeEachDatabase, read, rowsOf, scan, write } from './harness.js';

const spark = sharedSession();

describeEachDatabase('a connection that fails', (database) => {
  const isMysql = database.dialect === 'mysql';
  const isReading = ({ asked }) => asked.includes(isMysql ? '\x0a\0\0\0\x17' : 'COPY');

  /** Passes on `size` bytes of the answer to each read, and then ends the link. */
  const cutAfter = (size, end) =>
    proxyTo(database.url, (piece, link) => {
      link.left ??= isReading(link) ? size : undefined;
      if (link.left === undefined || (link.left -= piece.length) >= 0) {
        link.client.write(piece);
      } else {
        end(link.client, piece.subarray(0, piece.length + link.left));
      }
    });

  beforeAll(() => database.query(`CREATE TABLE numbers AS ${database.series(20_000)}`));

  it.each([
    ['closed', (client, last) => client.end(last)],
    [
      'reset',
      (client, last) =>
        client.write(last, () => setTimeout(() => client.resetAndDestroy(), 100)) && client.cork(),
    ],
  ])('is an error, and no row comes twice, when it is %s among the rows', async (_, end) => {
    const { url, links } = await cutAfter(100_000, end);
    const error = await spark.read
      .jdbc(url, 'numbers')
      .collect()
      .catch((each) => each);
    expect(error.message).toMatch(/^table numbers at \S+: the connection was lost: .*$/);
    expect(inspect(error)).not.toContain(database.password);
    expect(links.filter(isReading)).toHaveLength(1);
  });

  it('is an error when only the last byte of the answer is missing', async () => {
    const whole = await cutAfter(1e9);
    await read({ url: whole.url, query: 'select 1 as n' });
    const { url } = await cutAfter(1e9 - whole.links.find(isReading).left - 1, (client, last) =>
      client.end(last),
    );
    await expect(read({ url, query: 'select 1 as n', connectRetries: 0 })).rejects.toThrow(
      'the connection was lost',
    );
  });

  it('is tried again before the first row', async () => {
    let cuts = 0;
    const { url } = await proxyTo(database.url, (piece, link) =>
      link.number === 0 || (isReading(link) && cuts++ === 0)
        ? link.client.destroy()
        : link.client.write(piece),
    );
    expect((await read({ url, dbtable: 'numbers' })).rows).toHaveLength(20_000);
    expect(cuts).toBeGreaterThan(1);
  });

  it('is tried again for a write that has not started', async () => {
    const { url } = await proxyTo(database.url, (piece, { number, client }) =>
      number === 0 ? client.destroy() : client.write(piece),
    );
    await write({ url, dbtable: 'once' }, rowsOf('n int', [[1]]));
    expect(await database.values('SELECT n FROM once')).toEqual([1]);
  });

  it('is not tried again with a wrong password', async () => {
    const { url, links } = await proxyTo(database.url);
    await expect(read({ url, dbtable: 'numbers', password: 'hunter2' })).rejects.toThrow(
      'cannot connect',
    );
    expect(links).toHaveLength(1);
  });

  it('gives up on a server that does not answer', async () => {
    const { url, links } = await proxyTo(database.url, () => undefined);
    await expect(
      read({ url, dbtable: 'numbers', connectTimeout: '100ms', connectRetries: 1 }),
    ).rejects.toThrow('cannot connect: no answer within 0.1 s');
    expect(links).toHaveLength(2);
  });

  it.concurrent(
    'ends a query that sends nothing for queryTimeout, on the server too',
    async ({ expect }) => {
      // MariaDB's sleep watches its socket, which a query that works does not.
      const query = isMysql
        ? `select sum(sqrt(n)) as m from (${database.series(1e10)}) s`
        : 'select pg_sleep(60) as s';
      const { batches } = await scan({ url: database.url, query, queryTimeout: 1 });
      await expect(iterate(batches).next()).rejects.toThrow('the server sent nothing for 1 s');
      await expect.poll(database.otherSessions, { timeout: 10_000 }).toEqual([]);
    },
  );

  it.concurrent('does not count a slow consumer against queryTimeout', async ({ expect }) => {
    let count = 0;
    for await (const batch of iterate(
      (await scan(database.table('numbers', { queryTimeout: 1 }))).batches,
    )) {
      await new Promise((resolve) => setTimeout(resolve, count === 0 ? 1100 : 0));
      count += batch.numRows;
    }
    expect(count).toBe(20_000);
  });

  it('is read alike in pieces of any size', async () => {
    const { url } = await proxyTo(database.url, (piece, link) => {
      for (const part of isReading(link) ? Array.from(piece, (byte) => Buffer.of(byte)) : [piece]) {
        link.queue = Promise.resolve(link.queue).then(
          () => new Promise((resolve) => link.client.write(part, () => setImmediate(resolve))),
        );
      }
    });
    const { texts } = await read({
      url,
      query: "select n, 'é' as t from numbers order by n limit 3",
    });
    expect(texts.join(' ')).toBe('1,é 2,é 3,é');
  });

  it('shows no password in a DataFrame or its plan', async () => {
    const frame = spark.read.jdbc(database.url, 'numbers').filter('n = 1');
    const shown =
      (await printed(() => frame.explain(true))) + inspect(frame, { depth: 20, showHidden: true });
    expect(shown).toContain('table numbers at');
    expect(shown).not.toContain(database.password);
  });
});
