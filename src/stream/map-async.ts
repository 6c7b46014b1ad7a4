import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { OperatorFunction } from 'rxjs';
import { messageOf, MillraceError, requireCount } from '../schema/errors.js';
import { quoteValue } from '../schema/misfit.js';
import { CHUNK_SIZE } from './chunks.js';
import { gather, paced, through } from './pace.js';

/** How `mapAsync` paces and repeats its calls. */
export interface MapAsyncOptions {
  /** How many calls may be under way at once. The default is 8. */
  readonly concurrency?: number;
  /** How often a failed call is tried again. The default is 0. */
  readonly retries?: number;
  /** Milliseconds before the first retry, doubling each time. The default is 100. */
  readonly retryDelay?: number;
}

/** The signal is aborted when the result is no longer wanted. */
export type AsyncMapper<Input, Output> = (
  item: Input,
  signal: AbortSignal,
) => Output | PromiseLike<Output>;

const LONGEST_DELAY = 30_000;

/** Maps each item through an async function, several at a time, and keeps their order. */
export function mapAsync<Input, Output>(
  mapper: AsyncMapper<Input, Output>,
  options: MapAsyncOptions = {},
): OperatorFunction<readonly Input[], readonly Output[]> {
  const concurrency = requireCount('concurrency', options.concurrency ?? 8, 1);
  const retries = requireCount('retries', options.retries ?? 0);
  const retryDelay = requireCount('retryDelay', options.retryDelay ?? 100);

  const call = async (item: Input, signal: AbortSignal): Promise<Output> => {
    for (let attempt = 0; ; attempt++) {
      try {
        return await mapper(item, signal);
      } catch (cause) {
        if (attempt === retries) {
          const tries = retries > 0 ? ` after ${retries + 1} tries` : '';
          const reason = `mapAsync failed${tries} for ${quoteValue(item)}: ${messageOf(cause)}`;
          throw new MillraceError('FAILED_EXECUTE_UDF', reason, { cause });
        }
        await sleep(Math.min(retryDelay * 2 ** attempt, LONGEST_DELAY), undefined, { signal });
      }
    }
  };

  const results = through<readonly Input[], Output>(async function* (chunks, signal) {
    setMaxListeners(0, signal);
    const running: Promise<Output>[] = [];
    const input = chunks[Symbol.asyncIterator]();
    for (;;) {
      // Finished calls are passed on while a slow source has nothing new.
      const next = handled(input.next());
      while (running.length > 0 && (await settlesFirst(running[0], next))) {
        yield await (running.shift() as Promise<Output>);
      }
      const step = await next;
      if (step.done) {
        break;
      }
      for (const item of step.value) {
        if (running.length === concurrency) {
          yield await (running.shift() as Promise<Output>);
        }
        running.push(handled(call(item, signal)));
      }
    }
    for (const result of running) {
      yield await result;
    }
  });
  return (source) => paced((signal) => gather(source.pipe(results), { size: CHUNK_SIZE, signal }));
}

/** A rejection is reported when its turn comes, and must not crash the process before that. */
function handled<Result>(promise: Promise<Result>): Promise<Result> {
  promise.catch(() => undefined);
  return promise;
}

function settlesFirst(first: Promise<unknown>, second: Promise<unknown>): Promise<boolean> {
  return Promise.race([first.then(() => true), second.then(() => false)]);
}
