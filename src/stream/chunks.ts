import { Readable } from 'node:stream';
import { isArrowRecordBatch } from 'apache-arrow';
import { concat, defer, isObservable, throwError } from 'rxjs';
import type { Observable } from 'rxjs';
import { invalidArgument, MillraceError, requireCount } from '../schema/errors.js';
import { quoteValue } from '../schema/misfit.js';
import { gather, iterate, paced } from './pace.js';

/** Items travel in arrays, because an emission for each would cost more than the work on it. */
export type Chunks<Item> = Observable<readonly Item[]>;

/** One vector of the engine. Chunks this small also die young, which keeps collections cheap. */
export const CHUNK_SIZE = 2048;

/** Anything that items can be read from. A Node stream is an AsyncIterable. */
export type StreamInput<Item> = Observable<Item> | AsyncIterable<Item> | Iterable<Item>;

/** How a stream is read. */
export interface StreamOptions {
  /** How many items of a source that cannot pause may wait to be read. The default is 100,000. */
  readonly bufferSize?: number;
}

/** An Arrow batch is a chunk's worth by itself. */
function rowsIn(item: unknown): number {
  return isArrowRecordBatch(item) ? CHUNK_SIZE : 1;
}

export function* inChunks<Item>(items: Iterable<Item>): Generator<Item[]> {
  let chunk: Item[] = [];
  for (const item of items) {
    if (chunk.push(item) * rowsIn(chunk[0]) >= CHUNK_SIZE) {
      yield chunk;
      chunk = [];
    }
  }
  if (chunk.length > 0) {
    yield chunk;
  }
}

/** Iterators and Node streams are used up by reading them. Observables and arrays are not. */
export function isSingleUse(input: StreamInput<unknown>): boolean {
  return 'next' in input
    ? !isObservable(input)
    : input instanceof Readable || input instanceof ReadableStream;
}

function itemsOf<Item>(input: Observable<Item> | AsyncIterable<Item>): Observable<Item> {
  if (isObservable(input)) {
    return input;
  }
  return paced((signal) => {
    if (input instanceof Readable) {
      signal.addEventListener('abort', () => input.destroy());
    }
    return input;
  });
}

/** The items of any input, in chunks. */
export function chunksOf<Item>(
  input: StreamInput<Item>,
  options: StreamOptions = {},
): Chunks<Item> {
  const isObject = typeof input === 'object' && input !== null;
  if (
    !isObject ||
    !(isObservable(input) || Symbol.asyncIterator in input || Symbol.iterator in input)
  ) {
    throw invalidArgument(
      `Expected an array, an iterable, an Observable or a stream, not ${quoteValue(input)}`,
    );
  }
  const bufferSize =
    options.bufferSize === undefined
      ? undefined
      : requireCount('bufferSize', options.bufferSize, 1);
  const chunks =
    Symbol.iterator in input
      ? paced(() => inChunks(input))
      : paced((signal) =>
          gather(itemsOf(input), { size: CHUNK_SIZE, bufferSize, signal, weigh: rowsIn }),
        );
  return isSingleUse(input) ? onlyOnce(chunks) : chunks;
}

/** A second read of a used-up source would find it empty, and look like success. */
function onlyOnce<Item>(source: Observable<Item>): Observable<Item> {
  let used = false;
  return defer(() => {
    if (used) {
      const hint = 'Call cache() on the RDD or DataFrame before its first action.';
      return throwError(
        () =>
          new MillraceError('STREAM_ALREADY_READ', 'This stream can be read only once', { hint }),
      );
    }
    used = true;
    return source;
  });
}

/** The sources one after another, each opened when the one before it has ended. */
export function inSequence<Item>(sources: readonly Observable<Item>[]): Observable<Item> {
  if (sources.length <= 1) {
    return concat(...sources);
  }
  return paced(async function* (signal) {
    for (const source of sources) {
      yield* iterate(source, signal);
    }
  });
}

/** A source that is known only after some waiting. */
export function whenReady<Item>(open: () => Promise<Observable<Item>>): Observable<Item> {
  return paced(async function* (signal) {
    yield* iterate(await open(), signal);
  });
}

/** The first `most` items. Reading stops as soon as they are there. */
export async function collectItems<Item>(
  chunks: Chunks<Item>,
  most = Infinity,
  signal?: AbortSignal,
): Promise<Item[]> {
  const items: Item[] = [];
  if (most > 0) {
    for await (const chunk of iterate(chunks, signal)) {
      for (const item of chunk) {
        if (items.push(item) === most) {
          return items;
        }
      }
    }
  }
  return items;
}

export async function forEachItem<Item>(
  chunks: Chunks<Item>,
  visit: (item: Item) => unknown,
): Promise<void> {
  for await (const chunk of iterate(chunks)) {
    for (const item of chunk) {
      const result = visit(item);
      if (result instanceof Promise) {
        await result;
      }
    }
  }
}
