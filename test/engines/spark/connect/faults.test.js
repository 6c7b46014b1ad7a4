// What a sound Spark does not do is played by a stand-in. test/spark/client has the real one.
import { once } from 'node:events';
import { createServer, isIP } from 'node:net';
import { TLSSocket } from 'node:tls';
import { promisify } from 'node:util';
import { Server, ServerCredentials, status } from '@grpc/grpc-js';
import { RecordBatchStreamWriter } from 'apache-arrow';
import { StructType } from 'millrace';
import { expect, it, onTestFinished, vi } from 'vitest';
import { freePort, HOST } from '../../../../scripts/servers/sandbox.js';
import { parseAddress } from '../../../../src/engines/spark/connect/address.js';
import { clientFor } from '../../../../src/engines/spark/connect/client.js';
import { decode, encode } from '../../../../src/engines/spark/connect/codec.js';
import { Connection } from '../../../../src/engines/spark/connect/connection.js';
import { METHODS, SERVICE } from '../../../../src/engines/spark/connect/protocol.js';
import { sqlFrame } from '../../../../src/plan/frame.js';
import { encodeBatch } from '../../../../src/schema/arrow/encode.js';
import { UTC } from '../../../../src/schema/values/time-zone.js';
import { makeCertificates } from '../../../support/certificates.js';

const QUERY = sqlFrame('SELECT a');
const SCHEMA = { schema: { struct: { fields: [{ name: 'a', data_type: { string: {} } }] } } };
const COMPLETE = { result_complete: {} };
const version = (text) => () => [{ spark_version: { version: text }, server_side_session_id: 's' }];

function batchOf(text, fields) {
  const batch = encodeBatch([[text]], StructType.fromDDL('a string'), UTC);
  const data = RecordBatchStreamWriter.writeAll([batch]).toUint8Array(true);
  return { arrow_batch: { data, row_count: 1, ...fields } };
}

/** Each answer gives the responses to a request, or throws a status. Gives `url` and the `calls` so far. */
async function standIn(given = {}, credentials = ServerCredentials.createInsecure()) {
  const answers = { AnalyzePlan: version('4.0.0'), ...given };
  const server = new Server();
  const calls = [];
  let lastId = 0;
  for (const [method, [requestName, responseName]] of Object.entries(METHODS)) {
    const serve = (call) =>
      call.once('data', async (request) => {
        calls.push({ method, request, headers: call.metadata.getMap() });
        try {
          const responses = await (answers[method]?.(request) ?? [{}]);
          responses.forEach((response) => call.write({ ...response, response_id: `r${++lastId}` }));
          call.end();
        } catch (error) {
          call.emit('error', error);
        }
      });
    const write = (response) => encode(responseName, response);
    server.register(
      `/${SERVICE}/${method}`,
      serve,
      write,
      (bytes) => decode(requestName, bytes),
      'bidi',
    );
  }
  const port = await promisify(server.bindAsync.bind(server))(`${HOST}:0`, credentials);
  onTestFinished(() => server.forceShutdown());
  const requests = (name) =>
    calls.filter(({ method }) => method === name).map(({ request }) => request);
  return { url: `sc://${HOST}:${port}`, calls, requests };
}

async function open(url) {
  const connection = await Connection.open(parseAddress(url), {});
  onTestFinished(() => connection.close());
  return connection;
}

const fails = (errorClass, text) => ({ errorClass, message: expect.stringContaining(text) });

it('sends the token, the user and the other parameters with every call', async () => {
  const { url, calls } = await standIn({ ExecutePlan: () => [COMPLETE] });
  const connection = await open(`${url}/;token=a%3Db;user_id=me;user_agent=mine;x-team=red`);
  await connection.rows(QUERY);
  await connection.close();
  expect(calls.map(({ method }) => method)).toEqual(
    expect.arrayContaining(['ExecutePlan', 'ReleaseSession']),
  );
  for (const { headers, request } of calls) {
    expect(headers).toMatchObject({ authorization: 'Bearer a=b', 'x-team': 'red' });
    expect(headers['user-agent']).toMatch(/^mine /);
    expect(request.user_context.user_id).toBe('me');
  }
});

it('does not repeat a token that is refused', async () => {
  const refuse = () => Promise.reject({ code: status.UNAUTHENTICATED, details: 'sesame is wrong' });
  const { url } = await standIn({ AnalyzePlan: refuse });
  await expect(open(`${url}/;token=sesame`)).rejects.toMatchObject(
    fails('CLUSTER_ACCESS_DENIED', '*** is wrong'),
  );
});

it('refuses Spark 3, and releases the session', async () => {
  const { url, requests } = await standIn({ AnalyzePlan: version('3.5.6') });
  await expect(open(url)).rejects.toMatchObject(fails('CLUSTER_TOO_OLD', 'runs Spark 3.5.6'));
  expect(requests('ReleaseSession')).toHaveLength(1);
});

it('says so at once if nothing listens', async () => {
  const target = `${HOST}:${await freePort()}`;
  await expect(open(`sc://${target}`)).rejects.toMatchObject(
    fails('CLUSTER_UNREACHABLE', `${target}: ECONNREFUSED`),
  );
});

it.each(['', ';use_ssl=true'])('gives up on a silent server at the deadline (%s)', async (tls) => {
  const sockets = [];
  const server = createServer((socket) => sockets.push(socket.on('error', () => undefined)));
  await once(server.listen(0, HOST), 'listening');
  onTestFinished(() => void (sockets.forEach((socket) => socket.destroy()), server.close()));
  const url = `sc://${HOST}:${server.address().port}/;connect_timeout=200ms${tls}`;
  await expect(open(url)).rejects.toMatchObject(
    fails('CLUSTER_UNREACHABLE', 'no answer within 0.2 s'),
  );
});

it('names an authority file that it cannot use', async () => {
  const url = `sc://${HOST}:${await freePort()}/;ssl_ca=`;
  await expect(open(`${url}missing.pem`)).rejects.toThrow(/ssl_ca cannot be read: .*missing\.pem/);
  await expect(open(`${url}package.json`)).rejects.toThrow('package.json holds no certificate');
});

it("speaks TLS to an IP address without sending it as the server's name", async () => {
  const { path, text, remove } = makeCertificates();
  onTestFinished(remove);
  const [private_key, cert_chain] = ['key', 'pem'].map((end) => Buffer.from(text(`server.${end}`)));
  const credentials = ServerCredentials.createSsl(null, [{ private_key, cert_chain }]);
  const { url } = await standIn({}, credentials);
  const named = vi.spyOn(TLSSocket.prototype, 'setServername');
  onTestFinished(() => named.mockRestore());
  const address = parseAddress(`${url}/;ssl_ca=${path('authority.pem')}`);
  await (await Connection.open(address, {})).close();
  expect(named.mock.calls.map(([name]) => isIP(name))).toEqual([0]);

  // The same server, taken for a host that its certificate does not name.
  const client = clientFor({ ...address, host: '::1' }, Buffer.from(text('authority.pem')));
  onTestFinished(() => client.close());
  const ask = promisify(client.makeUnaryRequest.bind(client));
  await expect(ask(`/${SERVICE}/Config`, Buffer.from, Buffer.from, '')).rejects.toThrow(
    /does not match certificate/,
  );
});

it('asks for the rest of a stream that ends early, and releases what it has read', async () => {
  const large = 'x'.repeat(2 ** 20);
  const { url, requests } = await standIn({
    ExecutePlan: () => [SCHEMA, batchOf(large, { start_offset: 0 })],
    ReattachExecute: () => [batchOf('y', { start_offset: 1 }), COMPLETE],
  });
  const rows = await (await open(url)).rows(QUERY);
  expect(rows.map((row) => row.get(0).length)).toEqual([large.length, 1]);
  await vi.waitUntil(() => requests('ReleaseExecute').length === 2);
  const [{ last_response_id }] = requests('ReattachExecute');
  expect(requests('ReleaseExecute')).toMatchObject([
    { release_until: { response_id: last_response_id } },
    { release_all: {} },
  ]);
});

it.each([
  ['a gap', [batchOf('a', { start_offset: 1 })], 'missing or came twice'],
  [
    'a repeat',
    [batchOf('a', { start_offset: 0 }), batchOf('a', { start_offset: 0 })],
    'came twice',
  ],
  ['a lost part', [batchOf('a', { chunk_index: 1, num_chunks_in_batch: 2 })], 'missing'],
  ['a last part lost', [batchOf('a', { num_chunks_in_batch: 2 })], 'ends inside a batch'],
  ['a wrong count', [batchOf('a', { row_count: 2 })], 'a batch of 2 rows held 1'],
])('fails on a result with %s', async (_, batches, said) => {
  const { url } = await standIn({ ExecutePlan: () => [SCHEMA, ...batches, COMPLETE] });
  await expect((await open(url)).rows(QUERY)).rejects.toMatchObject(fails('ENGINE_ERROR', said));
});

it('says what to raise for a message that is too large', async () => {
  const { url } = await standIn({ ExecutePlan: () => [SCHEMA, batchOf('x'.repeat(30_000))] });
  const connection = await open(`${url}/;grpc_max_message_size=20000`);
  for (const query of [QUERY, sqlFrame(' '.repeat(30_000))]) {
    await expect(connection.rows(query)).rejects.toMatchObject(
      fails('CLUSTER_LIMIT_EXCEEDED', 'grpc_max_message_size'),
    );
  }
});

it('fails if an upload arrives with another checksum', async () => {
  const { url } = await standIn({
    AddArtifacts: () => [{ artifacts: [{ is_crc_successful: false }] }],
  });
  await expect((await open(url)).addArtifact('cache/a', Uint8Array.of(1))).rejects.toMatchObject(
    fails('IO_ERROR', 'damaged'),
  );
});

it('interrupts again if the request has overtaken the plan', async () => {
  let stop;
  const { url, requests } = await standIn({
    ExecutePlan: () => new Promise((resolve) => (stop = resolve)),
    Interrupt: () => void (requests('Interrupt').length === 2 && stop([])),
  });
  const controller = new AbortController();
  const rows = (await open(url)).rows(QUERY, UTC, controller.signal);
  await vi.waitUntil(() => stop);
  controller.abort();
  await expect(rows).rejects.toMatchObject({ errorClass: 'CANCELLED' });
  const { operation_id } = requests('ExecutePlan')[0];
  expect(requests('Interrupt')).toMatchObject([{ operation_id }, { operation_id }]);
});

it('sends a deep plan, and refuses one that is deeper than Spark reads', async () => {
  const connection = await open((await standIn({ ExecutePlan: () => [COMPLETE] })).url);
  const nested = (depth) =>
    depth ? { kind: 'named', input: nested(depth - 1), names: [] } : QUERY;
  expect(await connection.rows(nested(500))).toEqual([]);
  await expect(connection.rows(nested(520))).rejects.toThrow('nest more than 1024 levels');
});
