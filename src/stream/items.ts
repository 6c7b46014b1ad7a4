/** The operations that take the items of a chunk one by one. */
import { map } from 'rxjs';
import type { OperatorFunction } from 'rxjs';
import type { Sequence } from '../schema/arrow/encode.js';
import { invalidArgument } from '../schema/errors.js';
import { quoteValue } from '../schema/misfit.js';
import { Row } from '../schema/row.js';
import { ExactValue } from '../schema/values/exact-value.js';
import { inChunks } from './chunks.js';
import { through } from './pace.js';

export function mapItems<Input, Output>(
  project: (item: Input) => Output,
): OperatorFunction<readonly Input[], readonly Output[]> {
  return map((chunk) => chunk.map((item) => project(item)));
}

/** For a reader that is done with each item before it asks for the next, so that items die young. */
export function mapLazily<Input, Output>(
  project: (item: Input) => Output,
): OperatorFunction<Sequence<Input>, Sequence<Output>> {
  return map((chunk) => ({
    length: chunk.length,
    at: (index) => project(chunk.at(index) as Input),
  }));
}

export function filterItems<Item>(
  predicate: (item: Item) => unknown,
): OperatorFunction<readonly Item[], readonly Item[]> {
  const keeps = (item: Item): unknown => {
    const verdict = predicate(item);
    if (verdict instanceof Promise) {
      throw invalidArgument(
        'The function given to filter returned a promise, which would keep every element',
        'Compute the verdict with mapAsync first.',
      );
    }
    return verdict;
  };
  return map((chunk) => chunk.filter(keeps));
}

/** A start value for one partition, which its function may change. */
export function copyOf<Item>(zero: Item): Item {
  if (
    typeof zero !== 'object' ||
    zero === null ||
    zero instanceof ExactValue ||
    zero instanceof Row
  ) {
    return zero;
  }
  // A structured clone has lost the classes of its parts, so they are copied one by one.
  const copy: object = structuredClone(zero);
  if (zero instanceof Map) {
    (copy as typeof zero).clear();
    zero.forEach((item, key) => (copy as typeof zero).set(key, copyOf(item)));
  } else if (zero instanceof Set) {
    (copy as typeof zero).clear();
    zero.forEach((item) => (copy as typeof zero).add(item));
  } else if (!ArrayBuffer.isView(zero)) {
    Object.entries(zero).forEach(([key, part]) => Reflect.set(copy, key, copyOf(part)));
  }
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(zero) as object | null) as Item;
}

export function requireIterable<Items>(items: Items, operation: string): Items {
  const boxed = Object(items) as object;
  if (typeof items === 'string' || !(Symbol.iterator in boxed || Symbol.asyncIterator in boxed)) {
    throw invalidArgument(
      `The function given to ${operation} must return an array or an iterable, not ${quoteValue(items)}`,
    );
  }
  return items;
}

export function flatMapItems<Input, Output>(
  project: (item: Input) => Iterable<Output>,
): OperatorFunction<readonly Input[], readonly Output[]> {
  function* expand(chunk: readonly Input[]): Generator<Output> {
    for (const item of chunk) {
      yield* requireIterable(project(item), 'flatMap');
    }
  }
  return through(async function* (chunks) {
    for await (const chunk of chunks) {
      yield* inChunks(expand(chunk));
    }
  });
}
