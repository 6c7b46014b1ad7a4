import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { expect, it, onTestFinished } from 'vitest';
import { inCheckout, millrace } from '../../cli/command.js';
import { describeEachDatabase } from '../../jdbc/harness.js';
import { notes } from '../../support/session.js';
import { project } from '../harness.js';
import { idReader } from './harness.js';

const idsIn = idReader();

/** Stands before a server. Once `cutsAt` says so, it passes that message on, and cuts every connection. */
async function relayTo(serverUrl) {
  const { hostname, port } = new URL(serverUrl);
  const pairs = new Set();
  const relay = { cutsAt: undefined, onCut: undefined, wasCut: false };
  const server = createServer((client) => {
    const upstream = connect({ port, host: hostname, noDelay: true });
    const pair = [client.setNoDelay(), upstream];
    pairs.add(pair);
    upstream.on('error', () => client.destroy()).pipe(client);
    client.on('error', () => undefined).on('close', () => upstream.end());
    client.on('data', (bytes) => {
      upstream.write(bytes);
      if (relay.cutsAt?.(bytes.toString('latin1'))) {
        Object.assign(relay, { cutsAt: undefined, wasCut: true });
        relay.onCut?.();
        pairs.forEach(([each]) => each.destroy());
      }
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  relay.url = Object.assign(new URL(serverUrl), { port: server.address().port }).href;
  return relay;
}

describeEachDatabase('an incremental run into a table and a folder', (database) => {
  async function setUp(dbtable) {
    const relay = await relayTo(database.url);
    const { at, run } = project(
      `sources:
  orders: { path: inbox/*.csv, schema: id int, incremental: files }
sinks:
  before: { from: orders, path: before, format: parquet, mode: append }
  table: { from: orders, url: "${relay.url}", dbtable: ${dbtable}, mode: append }
  after: { from: orders, path: after, format: parquet, mode: append }
`,
      { 'inbox/readme': '' },
    );
    const ids = [];
    const deliver = () =>
      writeFileSync(at(`inbox/${ids.push(ids.length + 1)}.csv`), `id\n${ids.length}\n`);
    const rerun = async () => {
      relay.cutsAt = undefined;
      await expect.poll(database.otherSessions, { timeout: 10_000, interval: 5 }).toEqual([]);
      await run();
      expect(await database.values(`SELECT id FROM ${dbtable} ORDER BY id`)).toEqual(ids);
      expect([await idsIn(at('before')), await idsIn(at('after'))]).toEqual([ids, ids]);
    };
    return { relay, at, run, deliver, rerun };
  }

  it('loses and repeats nothing, after whichever message of its write the connection is cut', async () => {
    notes();
    const { relay, run, deliver, rerun } = await setUp('cut');
    deliver();
    await run();
    let point = 0;
    do {
      let [left, isWriting] = [point++, false];
      relay.wasCut = false;
      relay.cutsAt = (text) => (isWriting ||= /COPY |LOAD DATA|INSERT /.test(text)) && left-- === 0;
      deliver();
      await run().catch(() => undefined);
      await rerun();
    } while (relay.wasCut);
    expect(point).toBeGreaterThan(5);
  });

  it('loses and repeats nothing after kill -9 around each commit, from the first run on', async () => {
    notes();
    const { relay, at, deliver, rerun } = await setUp('killed');
    for (const pattern of [
      /INSERT INTO .millrace_state/,
      /DELETE FROM .millrace_state/,
      /COMMIT/,
    ]) {
      deliver();
      const running = millrace(['run', at('pipeline.yaml')]);
      relay.cutsAt = (text) => pattern.test(text);
      relay.onCut = () => running.child.kill('SIGKILL');
      expect((await running).code).toBe(null);
      await rerun();
    }
    for (const call of ['link .*before', 'rm.*before', 'link .*after']) {
      deliver();
      const env = {
        NODE_OPTIONS: `--import ${inCheckout('test/sinks/crash/preload.js')}`,
        FAULTS: JSON.stringify({ root: at(), signal: 'SIGKILL', at: call }),
      };
      expect((await millrace(['run', at('pipeline.yaml')], { env })).code).toBe(null);
      await rerun();
    }
  });
});
