/**
 * One statement whose answer is read from the socket itself. The drivers log in and run the small
 * statements, but they make objects of every row and value, which takes most of a read's time.
 */
import type { Duplex } from 'node:stream';
import { queryTimeoutFault } from '../connect/connecting.js';
import { networkMessage, ServerFault } from '../fault.js';
import type { RawRows } from './raw-rows.js';

const MOST_PIECES_AHEAD = 16;
/** Rows that trickle in are passed on after this long, without waiting for a whole batch. */
const TRICKLE_MILLIS = 50;

/**
 * Notes the rows in the whole messages that have come, until the batch is full. Gives true at the
 * end of the answer, and throws the server's error.
 */
export type Framer = (rows: RawRows) => boolean;

export class Exchange {
  private readonly pieces: Buffer[] = [];
  private wake: (() => void) | undefined;
  private loss: ServerFault | undefined;

  /** @param timeoutMillis How long the server may be silent. 0 is no limit. */
  constructor(
    private readonly socket: Duplex,
    private readonly timeoutMillis: number,
  ) {}

  /** Whether the server is known to be gone, or is waiting to send and so will see a closed socket. */
  get endsWithSocket(): boolean {
    return this.loss !== undefined || this.pieces.length >= MOST_PIECES_AHEAD;
  }

  /** The driver gets its socket back only after a whole answer. */
  async *rows(request: Buffer, rows: RawRows, frame: Framer): AsyncGenerator<RawRows> {
    const release = this.takeSocket();
    this.socket.write(request);
    for (;;) {
      const isDone = frame(rows);
      if (isDone) {
        release();
      }
      const hasMore = !isDone && !rows.isFull && (await this.receive(rows));
      if (!hasMore && rows.count > 0) {
        yield rows;
        rows.clear();
      }
      if (isDone) {
        return;
      }
    }
  }

  private takeSocket(): () => void {
    const { socket } = this;
    const drivers = socket.listeners('data') as ((piece: Buffer) => void)[];
    const onData = (piece: Buffer): void => {
      if (this.pieces.push(piece) >= MOST_PIECES_AHEAD) {
        socket.pause();
      }
      this.wake?.();
    };
    const onLoss = (error?: unknown): void => {
      const cause =
        error instanceof Error ? networkMessage(error) : 'it was closed before the last row';
      this.loss ??= new ServerFault('lost', cause);
      this.wake?.();
    };
    socket.removeAllListeners('data');
    socket.on('data', onData).on('error', onLoss).on('close', onLoss);
    if (socket.destroyed) {
      onLoss();
    }
    return () => {
      socket.off('data', onData).off('error', onLoss).off('close', onLoss);
      drivers.forEach((listener) => socket.on('data', listener));
      socket.resume();
    };
  }

  /** Gives false if the rows at hand have waited long enough. */
  private async receive(rows: RawRows): Promise<boolean> {
    const isWaiting = rows.count > 0;
    if (this.pieces.length === 0 && !this.loss) {
      await this.arrival(isWaiting ? TRICKLE_MILLIS : this.timeoutMillis);
    }
    const piece = this.pieces.shift();
    if (piece) {
      rows.append(piece);
      if (this.pieces.length < MOST_PIECES_AHEAD / 2) {
        this.socket.resume();
      }
      return true;
    }
    if (this.loss || !isWaiting) {
      throw this.loss ?? queryTimeoutFault(this.timeoutMillis);
    }
    return false;
  }

  private async arrival(millis: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.wake = resolve;
      // Timers run before sockets are polled, so after a busy spell the socket gets one more turn.
      timer = millis > 0 ? setTimeout(() => setImmediate(resolve), millis) : undefined;
    });
    clearTimeout(timer);
  }
}
