/** Time limits, and trying again where that cannot write or deliver anything twice. */
import { setTimeout as sleep } from 'node:timers/promises';
import { networkMessage, ServerFault } from '../fault.js';
import type { Settings } from './settings.js';

const FIRST_PAUSE_MILLIS = 250;
const LONGEST_PAUSE_MILLIS = 10_000;

const PASSING = new Set(
  'ECONNREFUSED ECONNRESET EPIPE ETIMEDOUT EHOSTUNREACH ENETUNREACH EAI_AGAIN EAGAIN'.split(' '),
);

const HINTS: readonly (readonly [RegExp, string])[] = [
  [
    /altnames|is not cert's CN/,
    'Connect by a name that the certificate has, or set sslmode=verify-ca to accept any.',
  ],
  [
    /self.signed|unable to (?:verify|get)/,
    "Give the certificate of the server's authority as sslrootcert, or set sslmode=no-verify to encrypt without checking who answers.",
  ],
  [
    /does not support (?:SSL|secure)/,
    'TLS was asked for. Turn it on in the server, or set sslmode=disable.',
  ],
  [/no encryption|insecure transport/, 'If the server wants TLS, set sslmode=verify-full.'],
];

/** Why a connection could not be opened. */
export function networkFault(error: Error, isPassing: boolean): ServerFault {
  const message = networkMessage(error);
  return new ServerFault('connect', message, {
    hint: HINTS.find(([pattern]) => pattern.test(message))?.[1],
    isPassing:
      isPassing ||
      PASSING.has((error as NodeJS.ErrnoException).code ?? '') ||
      (error instanceof ServerFault && error.kind === 'lost'),
  });
}

/** Waits before a retry: twice as long each time, and never in step with other clients. */
export function backOff(retriesMade: number, signal?: AbortSignal): Promise<void> {
  const longest = Math.min(FIRST_PAUSE_MILLIS * 2 ** retriesMade, LONGEST_PAUSE_MILLIS);
  return sleep(longest * (0.75 + Math.random() / 4), undefined, { signal });
}

/** @param millis 0 is no limit. */
export async function within<Result>(
  millis: number,
  work: Promise<Result>,
  fault: () => ServerFault,
): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const expiry = new Promise<never>((_, reject) => {
    timer = millis > 0 ? setTimeout(() => reject(fault()), millis) : undefined;
  });
  try {
    return await Promise.race([work, expiry]);
  } finally {
    clearTimeout(timer);
  }
}

export function queryTimeoutFault(millis: number): ServerFault {
  return new ServerFault('timeout', `the server sent nothing for ${millis / 1000} s`, {
    hint: 'Raise queryTimeout, or make the query faster.',
  });
}

interface Connector<Connection> {
  create(): Connection;
  /** Logs in and sets the session up. It must change no data. */
  start(connection: Connection): Promise<void>;
  faultOf(error: Error): ServerFault;
}

export async function connectWithRetries<Connection extends { destroy(): void }>(
  { connectTimeoutMillis, connectRetries }: Settings,
  connector: Connector<Connection>,
): Promise<Connection> {
  const timeout = (): ServerFault =>
    new ServerFault('connect', `no answer within ${connectTimeoutMillis / 1000} s`, {
      hint: 'Check the host and the port, or raise connectTimeout.',
      isPassing: true,
    });
  for (let retries = 0; ; retries++) {
    const connection = connector.create();
    const starting = connector.start(connection).catch((error: unknown) => {
      throw connector.faultOf(error as Error);
    });
    try {
      await within(connectTimeoutMillis, starting, timeout);
      return connection;
    } catch (error) {
      connection.destroy();
      if (!(error as ServerFault).details.isPassing || retries >= connectRetries) {
        throw error;
      }
    }
    await backOff(retries);
  }
}
