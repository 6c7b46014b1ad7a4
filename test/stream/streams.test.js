import { readdirSync } from 'node:fs';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { Encoders, pacedMap, Row } from 'millrace';
import {
  filter,
  firstValueFrom,
  interval,
  lastValueFrom,
  map,
  Observable,
  range,
  take,
  toArray,
} from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import { folder, ownSession, sharedSession, valuesOf } from '../support/session.js';

const spark = sharedSession();
const sc = spark.sparkContext;

/** An endless source that tells how far it has been read, and whether it was closed. */
function counter() {
  const state = { count: 0, closed: false };
  async function* items() {
    try {
      for (;;) {
        yield [state.count++];
      }
    } finally {
      state.closed = true;
    }
  }
  return Object.assign(state, { items: items() });
}

/** Waits until the source stands still, and gives how far it got. */
async function standstill(source) {
  for (let before = -1; before !== source.count; await sleep(150)) {
    before = source.count;
    expect(before).toBeLessThan(2_000_000);
  }
  return source.count;
}

describe('going in', () => {
  it.each([
    ['an Observable', () => range(0, 3).pipe(map((id) => ({ id })))],
    [
      'a slow Observable',
      () =>
        interval(20).pipe(
          take(3),
          map((id) => ({ id })),
        ),
    ],
    [
      'an async iterable',
      () =>
        (async function* () {
          yield* [{ id: 0 }, { id: 1 }, { id: 2 }];
        })(),
    ],
    ['a Node stream', () => Readable.from([{ id: 0 }, { id: 1 }, { id: 2 }])],
    ['Arrow batches', () => spark.range(3).selectExpr('CAST(id AS INT) AS id').toBatchIterator()],
  ])('takes %s', async (_, input) => {
    expect(await valuesOf(spark.createDataFrame(input(), 'id int'))).toEqual([[0], [1], [2]]);
    expect(await valuesOf(spark.createDataFrame(input()))).toEqual([[0], [1], [2]]);
    expect(await valuesOf(sc.fromStream(input()).toDF())).toEqual([[0], [1], [2]]);
  });

  it('stops a source that cannot pause at its buffer size', async () => {
    let emitted = 0;
    const flood = range(0, 1e9).pipe(map(() => emitted++));
    await expect(sc.fromStream(flood, { bufferSize: 5000 }).count()).rejects.toMatchObject({
      errorClass: 'BUFFER_OVERFLOW',
      message: expect.stringMatching(/more than 5000 values.*\n.*Raise bufferSize/),
    });
    expect(emitted).toBe(5001);
  });

  it("pauses one of Millrace's own sources through plain operators", async () => {
    const odd = spark
      .range(300_000)
      .toObservable()
      .pipe(filter((row) => row.get(0) % 2n === 1n));
    expect(await spark.createDataFrame(odd, 'id long', { bufferSize: 3000 }).count()).toBe(150_000);
  });

  it('refuses to read a used-up stream again, unless it is cached', async () => {
    const once = spark.createDataFrame(Readable.from([[1], [2]]), 'id int');
    expect(await once.join(once, 'id').count()).toBe(2);
    await expect(once.count()).rejects.toThrow('can be read only once');
    const kept = spark.createDataFrame(Readable.from([[1], [2]]), 'id int').cache();
    expect([await kept.count(), await kept.count()]).toEqual([2, 2]);
  });

  it('fails the write when the source fails late', async () => {
    const path = folder();
    async function* breaks() {
      yield* Array(50_000).fill([1]);
      throw new Error('connection reset');
    }
    await expect(
      spark.createDataFrame(breaks(), 'id int').write.parquet(path('out')),
    ).rejects.toThrow('connection reset');
    expect(readdirSync(path())).toEqual([]);
  });
});

describe('going out', () => {
  it('slows the source to the pace of a loop, and closes it when the loop is left', async () => {
    const source = counter();
    for await (const row of spark.createDataFrame(source.items, 'id long').filter('id > 4')) {
      expect(row).toEqual(Row.of(5n));
      expect(await standstill(source)).toBeGreaterThan(5);
      break;
    }
    await vi.waitFor(() => expect(source.closed).toBe(true));
  });

  it('slows the source to the pace of pacedMap, and closes it on unsubscribing', async () => {
    const source = counter();
    const subscription = sc
      .fromStream(source.items)
      .toObservable()
      .pipe(pacedMap(() => new Promise(() => {})))
      .subscribe();
    await vi.waitFor(() => expect(source.count).toBeGreaterThan(0));
    expect(await standstill(source)).toBeLessThan(20_000);
    subscription.unsubscribe();
    await vi.waitFor(() => expect(source.closed).toBe(true));
  });

  it('unsubscribes from an Observable and destroys a Node stream once a limit is reached', async () => {
    const teardown = vi.fn();
    const ticks = new Observable((subscriber) => interval(1).subscribe(subscriber).add(teardown));
    expect(await spark.createDataFrame(ticks, 'id int').limit(2).count()).toBe(2);
    const stream = new Readable({ objectMode: true, read() {} });
    stream.push('only');
    expect(await sc.fromStream(stream).first()).toBe('only');
    await vi.waitFor(() =>
      expect([teardown.mock.calls.length, stream.destroyed]).toEqual([1, true]),
    );
  });

  it('gives batches in order', async () => {
    const batches = await lastValueFrom(spark.range(5000).toBatchObservable().pipe(toArray()));
    expect(batches.flatMap((batch) => [...batch.getChild('id')])).toEqual(
      [...Array(5000).keys()].map(BigInt),
    );
    expect(await firstValueFrom(spark.range(1e12).toObservable())).toEqual(Row.of(0n));
  });

  it.each([
    ['CAST(id AS INT) * 3000', 'ARITHMETIC_OVERFLOW'],
    ['1 / (id - 900000)', 'DIVIDE_BY_ZERO'],
  ])('never ends quietly when %s fails far into the result', async (sql, errorClass) => {
    await expect(
      spark
        .range(1e6)
        .selectExpr(sql)
        .foreach(() => {}),
    ).rejects.toMatchObject({ errorClass });
  });

  it('cancels a running query when the session stops', async () => {
    const session = ownSession();
    const outcome = session
      .range(1e13)
      .selectExpr('sum(id % 7)')
      .collect()
      .catch((error) => error);
    await sleep(200);
    await session.stop();
    expect(await outcome).toMatchObject({
      errorClass: expect.stringMatching(/CANCELLED|SESSION_STOPPED/),
    });
    await expect(session.range(1).count()).rejects.toThrow('has been stopped');
  });

  it('runs more JavaScript steps at once than Node has worker threads', async () => {
    const chain = () => {
      let frame = spark.range(5000).toDF();
      for (let step = 0; step < 6; step++) {
        frame = frame
          .map((row) => Row.of(row.get(0) + 1n), Encoders.row('id long'))
          .filter('id > 0');
      }
      return valuesOf(frame.selectExpr('min(id)', 'count(*)'));
    };
    expect(await Promise.all([chain(), chain(), chain()])).toEqual(Array(3).fill([[6n, 5000n]]));
  });
});

describe('mapAsync', () => {
  const ids = [...Array(40).keys()];

  it('keeps the order, with as many calls under way as allowed', async () => {
    const running = { now: 0, most: 0 };
    const lookUp = async (id) => {
      running.most = Math.max(running.most, ++running.now);
      await sleep((id * 7) % 5);
      running.now--;
      return id * 2;
    };
    expect(await sc.parallelize(ids).mapAsync(lookUp, { concurrency: 4 }).collect()).toEqual(
      ids.map((id) => id * 2),
    );
    expect(running.most).toBe(4);
  });

  it('tries again, and then names the input', async () => {
    const tries = new Map();
    const flaky = async (id) => {
      tries.set(id, (tries.get(id) ?? 0) + 1);
      if (tries.get(id) < 3) {
        throw new Error('503');
      }
      return { id };
    };
    const numbers = spark.createDataset([7, 8]);
    expect(await numbers.mapAsync(flaky, { retries: 2, retryDelay: 1 }).collect()).toEqual([
      { id: 7 },
      { id: 8 },
    ]);
    expect([...tries.values()]).toEqual([3, 3]);
    tries.clear();
    await expect(numbers.mapAsync(flaky, { retries: 1, retryDelay: 1 }).collect()).rejects.toThrow(
      'mapAsync failed after 2 tries for 7: 503',
    );
  });

  it('aborts the calls that are no longer wanted', async () => {
    const signals = [];
    const hangs = (id, signal) => (
      signals.push(signal),
      id === 0 ? 'first' : new Promise(() => {})
    );
    expect(await sc.parallelize(ids, 1).mapAsync(hangs, { concurrency: 3 }).first()).toBe('first');
    await vi.waitFor(() => expect(signals.every((signal) => signal.aborted)).toBe(true));
    expect(signals.length).toBeLessThanOrEqual(4);
  });
});

it('keeps the order of a stream that comes in bursts, and shows a filter only its rows', async () => {
  async function* bursts() {
    for (let id = 0; id < 60_000; id++) {
      if (id % 7000 === 0) {
        await sleep(10);
      }
      yield [id];
    }
  }
  const path = folder();
  const frame = () =>
    spark.createDataFrame(bursts(), 'id int').filter('1 / coalesce(id + 1, 0) > 0');
  const ids = [...Array(60_000).keys()].map((id) => [id]);
  await frame().write.parquet(path('out'));
  expect(await valuesOf(spark.read.parquet(path('out')))).toEqual(ids);
  expect(await valuesOf(frame())).toEqual(ids);
  expect(await valuesOf(frame().cache())).toEqual(ids);
  expect(await valuesOf(frame().offset(50_000).limit(2))).toEqual([[50_000], [50_001]]);
});
