/** Follows incremental sources. Their positions commit with each batch, so one may be cut short. */
import { dirname, resolve } from 'node:path';
import type { ListedFile } from '../../sources/files/input-file.js';
import { onlyThese, stampOf, WatchedFiles } from '../../sources/unbounded/watched-files.js';
import { MicroBatches } from '../../stream/micro-batches.js';
import type { Feed } from '../../stream/micro-batches.js';
import { failingAs } from '../errors.js';
import type { FilesMark } from '../incremental/bookmarks.js';
import { readStoredLedger, SinkLedger } from '../incremental/ledger.js';
import type { PositionFlags } from '../incremental/ledger.js';
import type { Pipeline } from '../load.js';
import type { Sink } from '../sink.js';
import type { Source } from '../source.js';
import { withOutcome } from './following.js';
import type { Following } from './following.js';

/** The new files of each source of files. */
type Arrivals = ReadonlyMap<Source, readonly ListedFile[]>;

/** For each source of files, the stamps of those that all its sinks have. */
async function loadedFiles(
  pipeline: Pipeline,
  inputs: ReadonlyMap<Sink, readonly Source[]>,
  flags: PositionFlags,
): Promise<Map<Source, Map<string, string>>> {
  const loaded = new Map<Source, Map<string, string>>();
  for (const [sink, sources] of inputs) {
    const { marks } = await failingAs(
      sink.owner,
      async () => new SinkLedger(pipeline, sink, sources, await readStoredLedger(sink), flags),
    );
    for (const source of sources.filter(({ incremental }) => incremental?.kind === 'files')) {
      const others = loaded.get(source);
      const stamps = ((marks.get(source) as FilesMark | undefined)?.files ?? [])
        .map((file) => [resolve(dirname(pipeline.file), file.path), stampOf(file)] as const)
        .filter(([path, stamp]) => !others || others.get(path) === stamp);
      loaded.set(source, new Map(stamps));
    }
  }
  return loaded;
}

class Polling implements Feed<Arrivals> {
  isExhausted = false;

  /** @param hasTables Only a run can tell whether a table has new rows. */
  constructor(
    private readonly watches: ReadonlyMap<Source, WatchedFiles>,
    private readonly hasTables: boolean,
  ) {}

  get isDue(): boolean {
    return [...this.watches.values()].some(({ isDue }) => isDue);
  }

  async take(): Promise<Arrivals | undefined> {
    const arrivals = new Map<Source, ListedFile[]>();
    for (const [source, watch] of this.watches) {
      arrivals.set(source, (await failingAs(source.owner, () => watch.take())) ?? []);
    }
    const hasFiles = [...arrivals.values()].some(({ length }) => length > 0);
    return !this.isExhausted && (hasFiles || this.hasTables) ? arrivals : undefined;
  }

  close(): void {
    this.isExhausted = true;
  }
}

function withFiles(pipeline: Pipeline, arrivals: Arrivals): Pipeline {
  const nodes = pipeline.nodes.map((node) => {
    const files = arrivals.get(node as Source);
    return files
      ? { ...node, incremental: { kind: 'files' as const, only: onlyThese(files) } }
      : node;
  });
  return { ...pipeline, nodes };
}

/** @param inputs The followed sources of each sink. */
export async function followPositions(
  pipeline: Pipeline,
  inputs: ReadonlyMap<Sink, readonly Source[]>,
  following: Following,
): Promise<void> {
  const { trigger, settings } = pipeline;
  const { signal, flags } = following;
  const watches = new Map(
    [...(await loadedFiles(pipeline, inputs, flags))].map(([source, loaded]) => [
      source,
      new WatchedFiles(source.order, settings.timeZone, trigger, loaded),
    ]),
  );
  const hasTables = [...inputs.values()].flat().some((source) => !watches.has(source));
  const handle = async (arrivals: Arrivals, id: number): Promise<void> => {
    const options = { signal, ...(id === 0 && flags) };
    const results = await following.run(withFiles(pipeline, arrivals), options);
    const hasFiles = [...arrivals.values()].some(({ length }) => length > 0);
    if (hasFiles || results.some(({ kind, rowCount }) => kind === 'sink' && rowCount)) {
      following.report(results);
    }
  };
  try {
    await following.untilStopped(
      new MicroBatches(() => new Polling(watches, hasTables), trigger, handle),
    );
  } catch (error) {
    if (!signal.aborted || error !== signal.reason) {
      throw withOutcome(
        error,
        'What was committed before stays, and the next run goes on from there.',
      );
    }
  }
}
