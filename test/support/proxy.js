import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { HOST } from '../../scripts/servers/sandbox.js';

/**
 * A way to a database for the running test. `relay(piece, link)` sees each piece that the server
 * sends, and passes it on by default. A link has its `number`, counted from 0, the `client` socket,
 * what the client has `asked` so far, and how many bytes were `sent` before.
 */
export async function proxyTo(url, relay = (piece, { client }) => client.write(piece)) {
  const target = new URL(url);
  const links = [];
  const proxy = createServer({ noDelay: true }, (client) => {
    const server = connect({ host: target.hostname, port: target.port, noDelay: true });
    const link = { number: links.length, client, asked: '', sent: 0 };
    links.push(link);
    client.on('data', (piece) => (link.asked += piece.toString('latin1'))).pipe(server);
    server.on('data', (piece) => {
      if (client.writable) {
        relay(piece, link);
        link.sent += piece.length;
      }
    });
    client.on('error', () => undefined).on('close', () => server.destroy());
    server.on('error', () => undefined).on('close', () => client.end());
  });
  await once(proxy.listen(0, HOST), 'listening');
  onTestFinished(() => {
    links.forEach(({ client }) => client.destroy());
    proxy.close();
  });
  const through = new URL(url);
  through.port = proxy.address().port;
  return { url: through.href, links };
}
