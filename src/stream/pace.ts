/**
 * Back-pressure for RxJS, which has none of its own.
 *
 * A paced source emits a value and then waits for whatever was put on hold during that emission.
 * An emission runs synchronously through operators such as `map`, `filter` and `concat`, so a
 * slow consumer at the far end of any such chain slows the source, and the operators between
 * need to know nothing about it.
 */
import { Observable } from 'rxjs';
import type { OperatorFunction, Subscriber } from 'rxjs';
import { MillraceError } from '../schema/errors.js';

/** How many values of a source that cannot pause may wait for their consumer. */
export const DEFAULT_BUFFER_SIZE = 100_000;

/** The holds of the emission that is under way, if a paced source makes it. */
let currentHolds: Promise<void>[] | undefined;

function emit<Item>(subscriber: Subscriber<Item>, item: Item, holds: Promise<void>[]): void {
  const outer = currentHolds;
  currentHolds = holds;
  try {
    subscriber.next(item);
  } finally {
    currentHolds = outer;
  }
}

type Opener<Item> = (signal: AbortSignal) => AsyncIterable<Item> | Iterable<Item>;

function pacedBy<Pulled, Item>(
  open: Opener<Pulled>,
  itemsOf: (pulled: Pulled) => Iterable<Item>,
): Observable<Item> {
  return new Observable<Item>((subscriber) => {
    const controller = new AbortController();
    const pump = async (): Promise<void> => {
      const holds: Promise<void>[] = [];
      for await (const pulled of open(controller.signal)) {
        for (const item of itemsOf(pulled)) {
          emit(subscriber, item, holds);
          if (holds.length > 0) {
            await Promise.all(holds.splice(0));
          }
          if (subscriber.closed) {
            return;
          }
        }
      }
    };
    pump().then(
      () => subscriber.complete(),
      (error: unknown) => subscriber.error(error),
    );
    return () => controller.abort();
  });
}

/**
 * A source that is read only as fast as its consumer goes. Unsubscribing ends the iterator, and
 * aborts the signal for an iterator that is in the middle of a long wait.
 */
export function paced<Item>(open: Opener<Item>): Observable<Item> {
  return pacedBy(open, (item) => [item]);
}

/** Emits each item of each chunk, pausing between any two. */
export function unchunk<Item>(): OperatorFunction<readonly Item[], Item> {
  return (chunks) =>
    pacedBy(
      (signal) => iterate(chunks, signal),
      (chunk) => chunk,
    );
}

export interface Gathering {
  /** The source is paused while this many values wait. */
  readonly size: number;
  /** More waiting values than this are an error. Only a source that cannot pause gets there. */
  readonly bufferSize?: number | undefined;
  readonly signal?: AbortSignal | undefined;
  /** How many of `size` each value counts for, going by the first. The default is one. */
  readonly weigh?: (item: unknown) => number;
}

/** A subscription whose values wait until they are taken. */
export class Inbox<Item> {
  private waiting: Item[] = [];
  private outcome: { error: unknown } | 'complete' | undefined;
  private resume: (() => void) | undefined;
  private hold: Promise<void> | undefined;
  private wake: (() => void) | undefined;
  private readonly subscription = new AbortController();

  constructor(
    source: Observable<Item>,
    private readonly gathering: Gathering,
  ) {
    const { signal } = gathering;
    const closeOnAbort = (): void => this.close();
    signal?.addEventListener('abort', closeOnAbort, { signal: this.subscription.signal });
    if (signal?.aborted) {
      this.close();
      return;
    }
    // Tying the teardown to the subscriber first lets an overflow stop a synchronous source.
    new Observable<Item>((subscriber) => {
      this.subscription.signal.addEventListener('abort', () => subscriber.unsubscribe());
      source.subscribe(subscriber);
    }).subscribe({
      next: (item) => this.receive(item),
      error: (error: unknown) => this.end({ error }),
      complete: () => this.end('complete'),
    });
  }

  /** Whether the source has completed and everything is taken. Throws the source's error. */
  get finished(): boolean {
    if (this.waiting.length > 0 || !this.outcome) {
      return false;
    }
    if (this.outcome !== 'complete') {
      throw this.outcome.error;
    }
    return true;
  }

  /** Up to `most` of the waiting values, which may be none. */
  take(most: number): Item[] {
    const taken = this.waiting.splice(0, most);
    if (this.waiting.length < this.gathering.size) {
      this.release();
    }
    return taken;
  }

  /** Resolves when there is something to take, or the source has ended. */
  async ready(): Promise<void> {
    if (this.waiting.length === 0 && !this.outcome) {
      await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }

  /** Unsubscribes. A reader that goes on gets an error, so a cut stream never looks whole. */
  close(): void {
    if (this.waiting.splice(0).length > 0) {
      this.outcome = undefined;
    }
    this.end({ error: new MillraceError('CANCELLED', 'The stream was cancelled') });
  }

  private receive(item: Item): void {
    const { size, bufferSize = DEFAULT_BUFFER_SIZE, weigh } = this.gathering;
    const count = this.waiting.push(item);
    if (count > bufferSize) {
      this.waiting = [];
      this.end({ error: overflow(bufferSize) });
    } else if (count === bufferSize || count * (weigh?.(this.waiting[0]) ?? 1) >= size) {
      currentHolds?.push((this.hold ??= new Promise((resolve) => (this.resume = resolve))));
      this.wake?.();
    } else if (count === 1) {
      // Let a source that has more at hand fill the chunk first.
      setImmediate(() => this.wake?.());
    }
  }

  private end(outcome: { error: unknown } | 'complete'): void {
    this.outcome ??= outcome;
    this.subscription.abort();
    this.release();
    this.wake?.();
  }

  private release(): void {
    this.resume?.();
    this.resume = this.hold = undefined;
  }
}

function overflow(bufferSize: number): MillraceError {
  return new MillraceError(
    'BUFFER_OVERFLOW',
    `A source that cannot pause got more than ${bufferSize} values ahead of its consumer`,
    { hint: 'Raise bufferSize, or pass an iterable or a Node stream, which can be paused.' },
  );
}

/** Reads a source in chunks of what has arrived, up to `size` values each. */
export async function* gather<Item>(
  source: Observable<Item>,
  gathering: Gathering,
): AsyncGenerator<Item[]> {
  const inbox = new Inbox(source, gathering);
  try {
    while (!inbox.finished) {
      const items = inbox.take(gathering.size);
      if (items.length > 0) {
        yield items;
      }
      await inbox.ready();
    }
  } finally {
    inbox.close();
  }
}

/** Reads a source with `for await`, pausing it while the loop's body runs. */
export async function* iterate<Item>(
  source: Observable<Item>,
  signal?: AbortSignal,
): AsyncGenerator<Item> {
  for await (const [item] of gather(source, { size: 1, signal })) {
    yield item;
  }
}

/** An operator written as an async generator, which keeps the source paced. */
export function through<Input, Output>(
  transform: (input: AsyncIterable<Input>, signal: AbortSignal) => AsyncIterable<Output>,
): OperatorFunction<Input, Output> {
  return (source) => paced((signal) => transform(iterate(source, signal), signal));
}

/**
 * Like RxJS's `concatMap` with a promise, but a Millrace source pauses until the promise settles,
 * so nothing piles up in memory.
 */
export function pacedMap<Input, Output>(
  project: (value: Input) => Output | PromiseLike<Output>,
): OperatorFunction<Input, Output> {
  return through(async function* (input) {
    for await (const value of input) {
      yield await project(value);
    }
  });
}
