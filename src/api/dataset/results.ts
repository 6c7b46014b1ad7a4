/** The rows of a Dataset in the forms that its actions give them. */
import type { RecordBatch, Table } from 'apache-arrow';
import { defer, map } from 'rxjs';
import type { Observable } from 'rxjs';
import { call, literal } from '../../plan/expression.js';
import { literalOf } from '../../plan/literals.js';
import type { Plan } from '../../plan/plan.js';
import { toArrowSchema } from '../../schema/arrow/arrow-types.js';
import { lazyRows } from '../../schema/arrow/decode.js';
import type { Sequence } from '../../schema/arrow/encode.js';
import { requireCount } from '../../schema/errors.js';
import type { Row } from '../../schema/row.js';
import { IntegerType } from '../../schema/types.js';
import type { StructType } from '../../schema/types.js';
import { collectItems, whenReady } from '../../stream/chunks.js';
import type { Chunks } from '../../stream/chunks.js';
import type { Decoder } from '../encoders.js';
import type { Runtime } from '../runtime.js';
import { InstalledArrow } from './installed-arrow.js';

export function firstRows(child: Plan, count: number): Plan {
  return { kind: 'limit', child, limit: literalOf(requireCount('The number of rows', count)) };
}

export async function countRows(runtime: Runtime, child: Plan): Promise<number> {
  const columns = [call('count', literal(1, IntegerType))];
  const [row] = await collectItems(
    runtime.rows({ kind: 'aggregate', child, groupBy: { keys: [] }, columns }),
  );
  return Number(row.getLong(0));
}

export function itemsOf<Item>(runtime: Runtime, plan: Plan, decoder: Decoder<Item>): Chunks<Item> {
  return defer(() => {
    let decode: ((row: Row) => Item) | undefined;
    const itemOf = (row: Row): Item => (decode ??= decoder(row.schema as StructType))(row);
    return runtime.rows(plan).pipe(map((rows) => rows.map(itemOf)));
  });
}

/** Like `itemsOf`, but each element is made only when it is asked for. */
export function lazyItemsOf<Item>(
  runtime: Runtime,
  plan: Plan,
  decoder: Decoder<Item>,
): Observable<Sequence<Item>> {
  return whenReady(async () => {
    const { timeZone } = runtime.settings;
    const { schema, batches } = await runtime.prepare(plan);
    let decode: ((row: Row) => Item) | undefined;
    return batches.pipe(
      map((batch) => {
        const rows = lazyRows(batch, schema, timeZone);
        const at = (index: number): Item => (decode ??= decoder(schema))(rows.at(index) as Row);
        return { length: rows.length, at };
      }),
    );
  });
}

export function arrowBatchesOf(runtime: Runtime, plan: Plan): Observable<RecordBatch> {
  return whenReady(async () => {
    const { batches } = await runtime.prepare(plan);
    const arrow = await InstalledArrow.load();
    return batches.pipe(map((batch) => arrow.batch(batch)));
  });
}

export async function arrowTableOf(runtime: Runtime, plan: Plan): Promise<Table> {
  const { schema, batches } = await runtime.prepare(plan);
  const all = await collectItems(batches.pipe(map((batch) => [batch])));
  return (await InstalledArrow.load()).table(toArrowSchema(schema), all);
}
