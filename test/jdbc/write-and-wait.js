/**
 * Starts each write that it is given, says so, and waits to be killed. A write is either staged, or
 * in the middle of its load, with an input that never ends.
 */
import { concat, NEVER, Observable, of } from 'rxjs';
import { Runtime } from '../../src/api/runtime.js';
import { RuntimeConfig } from '../../src/api/settings.js';
import { encodeBatch } from '../../src/schema/arrow/encode.js';
import { fromDDL } from '../../src/schema/ddl.js';
import { UTC } from '../../src/schema/values/time-zone.js';
import { paced } from '../../src/stream/pace.js';

const schema = fromDDL('n int, v string');
const runtime = new Runtime(new RuntimeConfig(new Map([['spark.master', 'local[1]']])));
const batchFrom = (first, length) =>
  encodeBatch(
    Array.from({ length }, (_, index) => [first + index, 'new'.repeat(60)]),
    schema,
    UTC,
  );

function stage({ mode, options }, batches) {
  const source = {
    description: 'rows',
    resolve: async () => [{ kind: 'batches', schema, batches }],
  };
  return runtime.stage(
    { kind: 'source', source },
    { format: 'jdbc', mode, partitionBy: [], options },
  );
}

function startLoading(write) {
  const many = paced(function* () {
    for (let first = 1; first < 16_000; first += 2000) {
      yield batchFrom(first, 2000);
    }
  });
  return new Promise((resolve, reject) => {
    const drained = new Observable((subscriber) => resolve(subscriber.complete()));
    stage(write, concat(many, drained, NEVER)).catch(reject);
  });
}

for (const write of JSON.parse(process.env.WRITES)) {
  await (write.isStaged ? stage(write, of(batchFrom(1, 3))) : startLoading(write));
}
console.log('waiting');
