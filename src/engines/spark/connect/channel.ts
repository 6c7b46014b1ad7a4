/** The gRPC calls of one session. */
import { randomUUID } from 'node:crypto';
import * as grpc from '@grpc/grpc-js';
import { MillraceError } from '../../../schema/errors.js';
import type { Address } from './address.js';
import { clientFor } from './client.js';
import { decode, encode } from './codec.js';
import type { Message } from './codec.js';
import { Failure, isBreak } from './failure.js';
import { Patience } from './patience.js';
import { METHODS, SERVICE } from './protocol.js';
import type { Method } from './protocol.js';
import { reach, readAuthorities, silent, unreachable } from './reach.js';
import { Replies } from './replies.js';

/** Several for a method that takes a stream of requests. */
type Requests = Message | readonly Message[];

interface Bounds {
  readonly millis?: number;
  readonly signal?: AbortSignal | undefined;
}

function requireVersion(version: string, { target }: Address): void {
  if (!(Number.parseInt(version) >= 4)) {
    throw new MillraceError('CLUSTER_TOO_OLD', `The cluster at ${target} runs Spark ${version}`, {
      hint: 'Millrace needs Spark 4.0 or later.',
    });
  }
}

export class Channel {
  private readonly client: grpc.Client;
  private readonly metadata = new grpc.Metadata();
  private readonly calls = new Set<{ cancel(): void }>();
  private caller: Message;
  private isClosed = false;

  private constructor(
    readonly address: Address,
    authorities: Buffer | undefined,
  ) {
    const { token, headers, user, agent } = address;
    this.client = clientFor(address, authorities);
    headers.forEach((value, name) => this.metadata.set(name, value));
    if (token !== undefined) {
      this.metadata.set('authorization', `Bearer ${token}`);
    }
    this.caller = {
      session_id: randomUUID(),
      user_context: { user_id: user ?? 'millrace' },
      client_type: agent,
    };
  }

  /** Starts a session. A server that cannot be reached is not tried again. */
  static async open(address: Address): Promise<Channel> {
    const deadline = performance.now() + address.connectMillis;
    const authorities = await readAuthorities(address);
    await reach(address, authorities);
    const channel = new Channel(address, authorities);
    try {
      const reply = await channel.ping({ millis: deadline - performance.now() });
      requireVersion((reply.spark_version as { version: string }).version, address);
      // After a restart, the server would otherwise carry on in a blank session of the same id.
      const client_observed_server_side_session_id = reply.server_side_session_id;
      channel.caller = { ...channel.caller, client_observed_server_side_session_id };
      return channel;
    } catch (error) {
      await (error instanceof MillraceError ? channel.leave(1000) : channel.close());
      if (!isBreak(error)) {
        throw error;
      }
      throw error.code === grpc.status.DEADLINE_EXCEEDED
        ? silent(address)
        : unreachable(
            address,
            'what listens there does not answer as Spark Connect',
            'Check the port, and whether the server needs /;use_ssl=true in the address.',
          );
    }
  }

  /** Only for what may be done twice: it is sent again if the connection breaks. */
  async ask(method: Method, requests: Requests, signal?: AbortSignal): Promise<Message> {
    const patience = new Patience(this.address.reconnectMillis);
    for (;;) {
      try {
        await this.connected(signal);
        return await this.tryOnce(method, requests, { signal });
      } catch (error) {
        await this.recover(error, patience, signal);
      }
    }
  }

  /** Rejects with a Failure. */
  async tryOnce(method: Method, requests: Requests, { millis, signal }: Bounds): Promise<Message> {
    signal?.throwIfAborted();
    const [path, read] = this.route(method);
    const encoded = [requests].flat().map((request) => this.encoded(method, request));
    const options = millis === undefined ? {} : { deadline: Date.now() + millis };
    return new Promise((resolve, reject) => {
      const cancel = (): void => call.cancel();
      // To a server, a stream of one request is the same as a plain request.
      const call = this.client.makeClientStreamRequest(
        path,
        (bytes: Buffer) => bytes,
        read,
        this.metadata,
        options,
        (error, reply) => {
          this.calls.delete(call);
          signal?.removeEventListener('abort', cancel);
          return error ? reject(new Failure(error)) : resolve(reply as Message);
        },
      );
      this.calls.add(call);
      signal?.addEventListener('abort', cancel);
      encoded.forEach((bytes) => call.write(bytes));
      call.end();
    });
  }

  listen(method: Method, request: Message): Replies {
    const [path, read] = this.route(method);
    const encoded = this.encoded(method, request);
    const call = this.client.makeServerStreamRequest(
      path,
      (bytes) => bytes,
      read,
      encoded,
      this.metadata,
    );
    this.calls.add(call.on('status', () => this.calls.delete(call)));
    return new Replies(call);
  }

  /** A call without a deadline would wait for ever on a connection that is never made. */
  async connected(signal?: AbortSignal): Promise<void> {
    this.requireOpen();
    if (this.client.getChannel().getConnectivityState(false) !== grpc.connectivityState.READY) {
      await this.ping({ millis: this.address.connectMillis, signal });
    }
  }

  /** Waits until the server answers again. Throws the error if it is not that of a broken connection. */
  async recover(error: unknown, patience: Patience, signal?: AbortSignal): Promise<void> {
    let latest = error;
    while (isBreak(latest)) {
      signal?.throwIfAborted();
      this.requireOpen();
      if (!(await patience.pause(signal))) {
        throw new MillraceError(
          'CONNECTION_LOST',
          `The connection to Spark at ${this.address.target} broke, and was not back within ${patience.limitMillis / 1000} s`,
          {
            hint: 'Check the server and the network. To try for longer, add /;reconnect_timeout=5m to the address.',
          },
        );
      }
      try {
        await this.ping({ millis: patience.millisLeft, signal });
        return;
      } catch (next) {
        latest = next;
      }
    }
    throw latest;
  }

  /** It fails if the server no longer has the session, and otherwise counts as a use of it. */
  ping(bounds: Bounds): Promise<Message> {
    return this.tryOnce('AnalyzePlan', { spark_version: {} }, bounds);
  }

  /** Releases the session, if the server can be reached in time, and closes the channel. */
  async leave(millis: number): Promise<void> {
    const patience = new Patience(Math.min(millis, 1000));
    const release = (): Promise<unknown> => this.tryOnce('ReleaseSession', {}, { millis });
    await release()
      .catch((error: unknown) => this.recover(error, patience).then(release))
      .catch(() => undefined);
    this.close();
  }

  private close(): void {
    this.isClosed = true;
    this.calls.forEach((call) => call.cancel());
    this.client.close();
  }

  private requireOpen(): void {
    if (this.isClosed) {
      throw sessionStopped();
    }
  }

  private route(method: Method): [path: string, read: (bytes: Buffer) => Message] {
    this.requireOpen();
    return [`/${SERVICE}/${method}`, (bytes) => decode(METHODS[method][1], bytes)];
  }

  private encoded(method: Method, request: Message): Buffer {
    return encode(METHODS[method][0], { ...this.caller, ...request });
  }
}

export function sessionStopped(): MillraceError {
  return new MillraceError('SESSION_STOPPED', 'The session has been stopped', {
    hint: 'Await each action before spark.stop().',
  });
}
