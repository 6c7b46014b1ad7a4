import { once } from 'node:events';
import { createServer } from 'node:net';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Lines } from '../../src/jdbc/load/lines.js';
import { Connection } from '../../src/jdbc/mysql/connection.js';
import { loadRows } from '../../src/jdbc/mysql/load.js';
import { loadLocal } from '../../src/jdbc/mysql/local-file.js';
import { settingsOf } from '../../src/jdbc/connect/settings.js';
import { describeMysql, isMariaDb } from '../support/databases.js';
import { folder } from '../support/session.js';
import { rowsOf, stage, useMysql, write } from './harness.js';

const GREETING = Buffer.concat([
  Buffer.from('\x0a8.0.0\0\x01\0\0\x0012345678\0\xff\xf7\x2d\x02\0\x0f\0\x15', 'latin1'),
  Buffer.alloc(10),
  Buffer.from('123456789012\0mysql_native_password\0'),
]);
const OK = Buffer.of(0, 0, 0, 2, 0, 0, 0);
/** The packets of the answer to the driver's question about the character set. */
const CHARACTER_SET = [
  '\x01',
  '\x03def\0\0\0\x01c\0\x0c\x2d\0\x10\0\0\0\xfd\0\0\0\0\0',
  '\xfe\0\0\x02\0',
  '\x07utf8mb4',
  '\xfe\0\0\x02\0',
].map((text) => Buffer.from(text, 'latin1'));

/** A server that asks for the file that `fileFor` names, and keeps what it gets. */
async function connectToMock(fileFor) {
  const received = [];
  const server = createServer((socket) => {
    let [pending, isReceiving] = [Buffer.alloc(0), false];
    const send = (number, body) =>
      socket.write(Buffer.concat([Buffer.of(body.length, body.length >> 8, 0, number), body]));
    socket.on('error', () => undefined);
    socket.on('data', (bytes) => {
      pending = Buffer.concat([pending, bytes]);
      while (pending.length >= 4 && pending.length >= 4 + pending.readUIntLE(0, 3)) {
        const [number, body] = [pending[3], pending.subarray(4, 4 + pending.readUIntLE(0, 3))];
        pending = pending.subarray(4 + body.length);
        if (isReceiving && body.length > 0) {
          received.push(String(body));
        } else if (body.includes('@@character_set_client')) {
          CHARACTER_SET.forEach((packet, at) => send(at + 1, packet));
        } else {
          const file = isReceiving ? undefined : fileFor(String(body));
          isReceiving = file !== undefined;
          send(number + 1, isReceiving ? Buffer.concat([Buffer.of(0xfb), Buffer.from(file)]) : OK);
        }
      }
    });
    send(0, GREETING);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const connection = await Connection.open(
    settingsOf({ url: `mysql://ann@127.0.0.1:${server.address().port}/d` }),
    [],
  );
  onTestFinished(() => {
    connection.destroy();
    server.close();
  });
  return {
    connection,
    received,
    load: () => loadLocal(connection, 'INTO TABLE t', Buffer.from('rows\n'), 4096),
  };
}

describe('a server that asks for a file', () => {
  const ownName = (sql) => /INFILE '(.*?)'/.exec(sql)?.[1];

  it('gets the rows under their own name, and not during another statement', async () => {
    let name;
    const { connection, received, load } = await connectToMock((sql) => (name ??= ownName(sql)));
    await load();
    await expect(connection.run('COMMIT')).rejects.toThrow();
    expect(received).toEqual(['rows\n']);
  });

  it('gets nothing of a file that it names', async () => {
    const path = folder({ 'private.txt': 'private' })('private.txt');
    const { connection, received, load } = await connectToMock((sql) =>
      /LOAD|COMMIT/.test(sql) ? path : undefined,
    );
    await expect(load()).rejects.toThrow('the server asked for a file');
    await expect(connection.run('COMMIT')).rejects.toThrow();
    expect(received).toEqual([]);
  });
});

const RUNNING_LOADS = `SELECT count(*) FROM ${
  isMariaDb
    ? "information_schema.session_status WHERE variable_name = 'COM_LOAD' AND variable_value > 0"
    : "performance_schema.events_statements_current WHERE thread_id = ps_current_thread_id() AND event_name = 'statement/sql/load'"
}`;

describeMysql('LOAD DATA', () => {
  const database = useMysql();

  /** Other suites may meet the setting too, and must work under it. */
  async function setGlobally(name, value) {
    const [before] = await database.values(`SELECT @@GLOBAL.${name}`);
    await database.query(`SET GLOBAL ${name} = ${value}`);
    return () => database.query(`SET GLOBAL ${name} = ${before}`);
  }

  it('is used where the server allows it, and INSERT elsewhere', async () => {
    await database.query(`CREATE TABLE how (n int, statement text);
      CREATE TRIGGER noted BEFORE INSERT ON how FOR EACH ROW SET NEW.statement =
        (${RUNNING_LOADS})`);
    onTestFinished(await setGlobally('local_infile', 1));
    await write(database.table('how'), rowsOf('n int', [[1]]));
    await write(database.table('how', { allowLoadLocalInfile: false }), rowsOf('n int', [[2]]));
    await setGlobally('local_infile', 0);
    await write(database.table('how'), rowsOf('n int', [[3]]));
    expect(await database.values('SELECT statement FROM how ORDER BY n')).toEqual(['1', '0', '0']);
  });

  it('goes on with INSERT if the server forbids it in the middle of a write', async () => {
    await database.query('CREATE TABLE midway (n int)');
    onTestFinished(await setGlobally('local_infile', 1));
    const connection = await Connection.open(settingsOf({ url: database.url }), []);
    onTestFinished(() => connection.end());
    async function* lines() {
      await setGlobally('local_infile', 0);
      yield new Lines(1, Buffer.from('7\n'), Int32Array.of(0, 2));
    }
    const columns = [{ name: 'n', content: { kind: 'integer' } }];
    await connection.run('START TRANSACTION');
    await loadRows(connection, {
      table: 'midway',
      columns,
      lines: lines(),
      allowsLocalFiles: true,
    });
    await connection.run('COMMIT');
    expect(await database.values('SELECT n FROM midway')).toEqual([7]);
  });

  it.each([
    [['abc', 'a', 'a'], /row 20001: column "id" is int/],
    [['0', 'toolong', 'a'], /row 20001: column "code" is varchar\(3\)/],
    [['7', 'a', 'a'], /row 20001: Duplicate entry '7'/],
    [['0', 'a', '😀'], /row 20001: Incorrect string value.*[`']latin[`']/],
  ])('fails on what it would only warn of: %j', async (row, message) => {
    await database.query(`DROP TABLE IF EXISTS warned;
      CREATE TABLE warned (id int PRIMARY KEY, code varchar(3), latin text CHARACTER SET latin1)`);
    const good = Array.from({ length: 20_000 }, (_, at) => [String(at + 1), 'a', 'filler']);
    await expect(
      stage(
        database.table('warned'),
        rowsOf('id string, code string, latin string', [...good, row, ['-1', 'a', 'a']]),
      ),
    ).rejects.toThrow(message);
    expect(await database.values('SELECT id FROM warned')).toEqual([]);
  });

  it('sees a changed value although the server keeps no warnings', async () => {
    await database.query('CREATE TABLE quiet (v tinyint unsigned)');
    const restore = await setGlobally('max_error_count', 0);
    await expect(
      stage(database.table('quiet'), rowsOf('v int', [[1], [-1]])).finally(restore),
    ).rejects.toThrow(/row 2: .*'v'/);
  });

  it.each([true, false])(
    'keeps awkward bytes, with allowLoadLocalInfile=%s',
    async (allowLoadLocalInfile) => {
      const texts = [
        '\uFEFFfirst',
        '',
        'NULL',
        '\\N',
        'a\0b',
        "it's \\",
        '\t\r\n\x1a',
        '"q"',
        '😀',
        null,
      ];
      const bytes = [Uint8Array.of(0, 255, 92, 10, 9), Uint8Array.of(), null];
      const rows = texts.map((text, at) => [
        text,
        bytes[at % 3],
        at % 3 === 2 ? null : at % 2 === 0,
      ]);
      const table = `bytes_${allowLoadLocalInfile}`;
      await write(
        database.table(table, { allowLoadLocalInfile }),
        rowsOf('t string, b binary, f boolean', rows),
      );
      const hex = (value) =>
        value === null ? null : Buffer.from(value).toString('hex').toUpperCase();
      expect(await database.rows(`SELECT hex(t), hex(b), hex(f) FROM ${table}`)).toEqual(
        rows.map(([text, binary, flag]) => [
          hex(text),
          hex(binary),
          flag === null ? null : String(Number(flag)),
        ]),
      );
    },
  );
});
