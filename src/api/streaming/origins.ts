/** The three kinds of input that have no end. */
import { Readable } from 'node:stream';
import { isObservable } from 'rxjs';
import { column } from '../../plan/expression.js';
import type { BatchScan } from '../../plan/scan.js';
import { MillraceError } from '../../schema/errors.js';
import type { StructType } from '../../schema/types.js';
import type { ListedFile } from '../../sources/files/input-file.js';
import { absolutePath } from '../../sources/files/paths.js';
import { withPieceFile } from '../../sources/files/piped.js';
import { declaredRecords } from '../../sources/records.js';
import type { FileChoice } from '../../sources/source.js';
import type { Piece } from '../../sources/unbounded/cutter.js';
import { ElementFeed } from '../../sources/unbounded/elements.js';
import { framingOf } from '../../sources/unbounded/framing.js';
import { committedText, StandardInputFeed } from '../../sources/unbounded/standard-input.js';
import { requireUnchanged } from '../../sources/files/unchanged.js';
import { onlyThese, WatchedFiles } from '../../sources/unbounded/watched-files.js';
import { chunksOf, isSingleUse } from '../../stream/chunks.js';
import type { StreamInput, StreamOptions } from '../../stream/chunks.js';
import { DEFAULT_BUFFER_SIZE, paced } from '../../stream/pace.js';
import type { ReadOrder } from '../orders.js';
import type { Runtime } from '../runtime.js';
import type { Trigger } from '../trigger.js';
import type { Intake, StreamOrigin } from './input.js';
import { optionIn, withoutFiles } from './rules.js';

export function rejectsIn({ options }: Pick<ReadOrder, 'options'>): string | undefined {
  const path = optionIn(options, 'rejects');
  return typeof path === 'string' ? absolutePath(path) : undefined;
}

function ofFiles(order: ReadOrder, limits: Trigger, session: Runtime): Omit<StreamOrigin, 'open'> {
  // It checks the options.
  session.read(order);
  const shape = session.read(withoutFiles(order));
  return {
    description: `stream of ${order.format} ${order.paths.join(', ')}`,
    limits,
    rejects: rejectsIn(order),
    schema: () => session.schema(shape),
  };
}

export function standardInputOrigin(
  order: ReadOrder,
  limits: Trigger,
  session: Runtime,
): StreamOrigin {
  const framing = framingOf(order.format, order.options);
  const open = (wake: () => void): Intake<Piece> => {
    const feed = new StandardInputFeed(framing, limits, wake);
    let committed = 0;
    return {
      feed,
      read: (piece, runtime, use) =>
        withPieceFile(piece, runtime.scratch, (path) =>
          use(runtime.batches(runtime.read({ ...order, paths: [path], options: framing.options }))),
        ),
      commit: ({ lastLine }) => void (committed = lastLine),
      outcome: () => committedText(committed),
      leftOver: () => feed.leftOver,
    };
  };
  return { ...ofFiles(order, limits, session), open };
}

function changedError({ name }: ListedFile): MillraceError {
  return new MillraceError(
    'FAILED_READ_FILE',
    `${name} has changed since it was read, so reading it again may repeat rows`,
    { hint: 'Give each new file a new name, or if it was not whole yet, raise minFileAge.' },
  );
}

export function folderOrigin(order: ReadOrder, limits: Trigger, session: Runtime): StreamOrigin {
  const open = (): Intake<ListedFile[]> => {
    let readPaths = new Set<string>();
    const read: Intake<ListedFile[]>['read'] = async (files, runtime, use) => {
      let chosen: ListedFile[] = [];
      const chooseFiles: FileChoice = (listed) => {
        chosen = listed.filter(onlyThese(files));
        const changed = chosen.find(({ path }) => readPaths.has(path));
        const kept = listed.filter(({ path }) => readPaths.has(path));
        readPaths = new Set([...kept, ...chosen].map(({ path }) => path));
        return changed ? Promise.reject(changedError(changed)) : Promise.resolve(chosen);
      };
      const plan = runtime.read({ ...order, chooseFiles });
      // Folders put their columns last, wherever the schema has them.
      const names = (await origin.schema()).fieldNames();
      await use(
        runtime.batches({
          kind: 'select',
          child: plan,
          columns: names.map((name) => column(name)),
        }),
      );
      await requireUnchanged(chosen);
    };
    return { feed: new WatchedFiles(order, session.settings.timeZone, limits), read };
  };
  const origin = { ...ofFiles(order, limits, session), path: order.paths[0], open };
  return origin;
}

export function elementOrigin(
  input: StreamInput<unknown>,
  schema: StructType,
  limits: Trigger,
  options: StreamOptions = {},
): StreamOrigin {
  // It checks the arguments, and reads nothing.
  chunksOf(input, options);
  const { bufferSize = DEFAULT_BUFFER_SIZE } = options;
  const elements = isObservable(input)
    ? input
    : paced((signal) => {
        signal.addEventListener('abort', () => input instanceof Readable && input.destroy());
        return input;
      });
  let isUsed = false;
  const open = (wake: () => void): Intake<unknown[]> => {
    if (isUsed) {
      throw new MillraceError('STREAM_ALREADY_READ', 'This stream can be read only once', {
        hint: 'Start one query, and write to several places in its foreachBatch.',
      });
    }
    isUsed = isSingleUse(input);
    let count = 0;
    return {
      feed: new ElementFeed(elements, limits.maxRowsPerTrigger, bufferSize, wake),
      read: async (batch, { settings }, use) => {
        const records = { description: 'batch', chunks: chunksOf(batch) };
        const scans = await declaredRecords(records, schema, settings.timeZone).resolve();
        await use((scans as readonly BatchScan[])[0].batches);
      },
      commit: ({ length }) => void (count += length),
      outcome: () =>
        `Elements that are written: ${count}. The rows of the failed batch count from there.`,
    };
  };
  return { description: 'stream of elements', limits, schema: () => Promise.resolve(schema), open };
}
