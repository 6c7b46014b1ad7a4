/** The text files of an RDD on a cluster. It reads and writes them, and the lines pass through this process. */
import type { RecordBatch } from 'apache-arrow';
import type { Observable } from 'rxjs';
import type { Job } from '../../engines/engine.js';
import { queryOf } from '../../plan/analyzer/extension.js';
import { sequenceCall } from '../../plan/functions/math/random.js';
import type { Plan } from '../../plan/plan.js';
import type { Query, RelationOf } from '../../plan/relation.js';
import { decodeColumn } from '../../schema/arrow/decode.js';
import { fromDDL } from '../../schema/ddl.js';
import type { OptionValues } from '../../schema/options.js';
import { UTF8 } from '../../schema/text/encodings.js';
import { IntegerType, LongType, StringType } from '../../schema/types.js';
import { UTC } from '../../schema/values/time-zone.js';
import { lineOf } from '../../sinks/text-partitions.js';
import { declaredRecords } from '../../sources/records.js';
import { splitsOf } from '../../sources/text/splits.js';
import type { Chunks } from '../../stream/chunks.js';
import { mapItems } from '../../stream/items.js';
import { iterate, paced } from '../../stream/pace.js';
import type { Runtime } from '../runtime.js';

/** How long a query waits for the next partition to be asked for. After that it must start again. */
const IDLE_MILLIS = 60_000;

/** Where a partition ends: in which file, and after the line that holds which byte. */
interface Bound {
  readonly file: number;
  readonly end: number;
}

interface Run {
  readonly partition: number;
  readonly lines: string[];
}

/** @param batches The lines in order, each with the position of its file. */
async function* runsOf(
  batches: AsyncIterable<RecordBatch>,
  bounds: readonly Bound[],
): AsyncGenerator<Run> {
  let [partition, offset] = [0, 0];
  for await (const { data } of batches) {
    const files = decodeColumn(data.children[1], IntegerType, UTC) as number[];
    const runs: Run[] = [];
    (decodeColumn(data.children[0], StringType, UTC) as string[]).forEach((line, row) => {
      for (; bounds[partition].file < files[row]; partition++) {
        offset = 0;
      }
      while (offset > bounds[partition].end) {
        partition++;
      }
      if (runs.at(-1)?.partition !== partition) {
        runs.push({ partition, lines: [] });
      }
      runs[runs.length - 1].lines.push(line);
      offset += Buffer.byteLength(line) + 1;
    });
    yield* runs;
  }
}

/** One run of the query, which gives one partition after another. */
class Cursor {
  /** The first partition of which it has given nothing. */
  position = 0;
  private readonly closing = new AbortController();
  private readonly runs: AsyncGenerator<Run>;
  private ahead: IteratorResult<Run> | undefined;

  constructor(batches: Observable<RecordBatch>, bounds: readonly Bound[]) {
    this.runs = runsOf(iterate(batches, this.closing.signal), bounds);
  }

  readonly close = (): void => this.closing.abort();

  async *read(partition: number): AsyncGenerator<string[]> {
    this.position = partition + 1;
    for (this.ahead ??= await this.runs.next(); !this.ahead.done;) {
      const run = this.ahead.value;
      if (run.partition > partition) {
        return;
      }
      if (run.partition === partition) {
        yield run.lines;
      }
      this.ahead = await this.runs.next();
    }
  }
}

/** An action reads the partitions in order, so they share one query. */
function sharing(batches: Observable<RecordBatch>, bounds: readonly Bound[]): Chunks<string>[] {
  let idle: { readonly cursor: Cursor; readonly timer: NodeJS.Timeout } | undefined;
  const claim = (partition: number): Cursor | undefined => {
    const cursor = idle?.cursor;
    clearTimeout(idle?.timer);
    idle = undefined;
    return cursor && cursor.position <= partition ? cursor : void cursor?.close();
  };
  return bounds.map((_, partition) =>
    paced(async function* (signal) {
      const cursor = claim(partition) ?? new Cursor(batches, bounds);
      signal.addEventListener('abort', cursor.close);
      yield* cursor.read(partition);
      signal.throwIfAborted();
      signal.removeEventListener('abort', cursor.close);
      claim(-1);
      idle = { cursor, timer: setTimeout(() => claim(-1), IDLE_MILLIS).unref() };
    }),
  );
}

/** Spark reads the largest files first, and each from its start. */
function inFileOrder(source: RelationOf<'remote'>): Query {
  const columns = [source.columns[0], source.columns[source.columns.length - 1]];
  if (source.read.files?.length === 1) {
    return { relation: source, columns };
  }
  const number = sequenceCall('monotonically_increasing_id', [], LongType);
  const { relation: child, columns: keys } = queryOf(source, [columns[1], number]);
  const orders = keys.map((key) => ({ key, ascending: true, nullsFirst: true }));
  return { relation: { kind: 'sort', child, orders }, columns };
}

/** They are cut where they would be locally, if the lines are UTF-8 and end in a line feed. */
export async function clusterPartitions(
  runtime: Runtime,
  paths: readonly string[],
  options: OptionValues,
  minPartitions: number,
): Promise<Chunks<string>[]> {
  const plan = runtime.read({ format: 'text', paths, schema: undefined, options });
  const { relation, timeZone } = await runtime.analyze(plan);
  const source = relation as RelationOf<'remote'>;
  const files = (source.read.files ?? []).map(({ name, size }, file) => {
    return { file, size, gzip: name.endsWith('.gz'), encoding: UTF8, lineSep: undefined };
  });
  const bounds = splitsOf(files, minPartitions).map(([{ file }, { end = Infinity }]) => {
    return { file, end };
  });
  const job: Job = { ...inFileOrder(source), timeZone };
  return sharing((await runtime.engine()).batches(job), bounds);
}

export async function saveLines(
  runtime: Runtime,
  elements: Chunks<unknown>,
  path: string,
): Promise<void> {
  const chunks = elements.pipe(mapItems((element) => lineOf(element).slice(0, -1)));
  const records = { description: 'RDD', chunks };
  const source = declaredRecords(records, fromDDL('value string'), UTC);
  const plan: Plan = { kind: 'source', source };
  const order = {
    format: 'text',
    path,
    mode: 'errorifexists',
    partitionBy: [],
    options: {},
  } as const;
  await runtime.write(plan, order);
}
