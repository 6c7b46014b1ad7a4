/** A share of a job, which gives the same batches and errors on whichever thread it runs. */
import type { PlainColumn } from '../../schema/arrow/plain-column.js';
import type { StructType } from '../../schema/types.js';
import { timeZoneOf } from '../../schema/values/time-zone.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import { linesBefore, linesOf } from '../../sources/text/lines.js';
import type { Split } from '../../sources/text/splits.js';
import type { TextFile } from '../../sources/text/text-file.js';
import { ColumnCollector } from './collector.js';
import { itemsOf } from './items.js';
import type { Form } from './items.js';
import { unpackType } from './packing.js';
import type { PackedType } from './packing.js';
import { loadStages, work } from './work.js';
import type { Call, Input } from './work.js';

export interface Job {
  readonly calls: readonly Call[];
  readonly output: PackedType;
  readonly used: ReadonlySet<number> | undefined;
  readonly takesValues: boolean;
  readonly timeZone: string;
}

export interface LinesPiece {
  readonly file: TextFile;
  readonly split: Split;
}

export interface RowsPiece {
  readonly batches: readonly PlainColumn[];
  readonly schema: PackedType;
  readonly form: Form;
  /** Set if the function takes a whole batch at a time. */
  readonly isByBatch: boolean;
  readonly rowsBefore: number;
}

export type Piece = LinesPiece | RowsPiece;

export function linesInput({ file, split }: LinesPiece): Input {
  return {
    chunks: linesOf(file, split),
    placeOf: async (index) =>
      `line ${(await linesBefore(file, split)) + index + 1} of ${file.name}`,
  };
}

function* rowsInputs(piece: RowsPiece, zone: TimeZone): Generator<Input> {
  const schema = unpackType(piece.schema) as StructType;
  let count = piece.rowsBefore;
  for (const batch of piece.batches) {
    const items = itemsOf(batch, schema, zone, piece.form);
    const [first, last] = [count + 1, (count += batch.length)];
    yield piece.isByBatch
      ? { chunks: [[items]], placeOf: () => `rows ${first} to ${last}` }
      : { chunks: [items], placeOf: (index) => `row ${first + index}` };
  }
}

export type PieceRunner = (piece: Piece, signal?: AbortSignal) => AsyncGenerator<PlainColumn>;

export async function runnerFor({
  calls,
  output,
  used,
  takesValues,
  ...job
}: Job): Promise<PieceRunner> {
  const stages = await loadStages(calls);
  const timeZone = timeZoneOf(job.timeZone);
  const target = { schema: unpackType(output) as StructType, timeZone, used, takesValues };
  return async function* (piece, signal) {
    const collector = new ColumnCollector(target);
    for (const input of 'file' in piece ? [linesInput(piece)] : rowsInputs(piece, timeZone)) {
      yield* work(stages, input, collector, signal);
    }
  };
}
