/** The positions of one sink. */
import { createHash } from 'node:crypto';
import { dirname, relative } from 'node:path';
import type { Cluster } from '../../engines/engine.js';
import { parseRelation, placeOf } from '../../jdbc/relation.js';
import { settingsOf } from '../../jdbc/connect/settings.js';
import { MillraceError } from '../../schema/errors.js';
import type { LedgerChange, StoredLedger } from '../../schema/ledger.js';
import { parseOptions } from '../../schema/options.js';
import { readFolderLedger } from '../../sinks/files/ledger.js';
import { recoverTarget } from '../../sinks/files/staging.js';
import { isKeyed } from '../../sinks/sink.js';
import { SINK_FORMATS } from '../../sinks/formats.js';
import { jdbcSource } from '../../sources/jdbc.js';
import type { Pipeline } from '../load.js';
import type { Sink } from '../sink.js';
import type { Source } from '../source.js';
import { parseBookmarks, printBookmarks } from './bookmarks.js';
import type { Bookmark, Mark } from './bookmarks.js';
import { outdatedPosition } from './increment.js';

export interface PositionFlags {
  /** Start over, and replace the rows of a sink that appends. */
  readonly fullRefresh?: boolean | undefined;
  /** Go on from a position although the source's name or address is another. */
  readonly keepPosition?: boolean | undefined;
}

type Identity = Omit<Bookmark, 'savedAt' | 'mark'>;

function identityOf({ name, file }: Pipeline, source: Source): Identity {
  const { paths, options } = source.order;
  const names = { pipeline: name, source: source.name.text.toLowerCase() };
  if (paths.length > 0) {
    return { ...names, origin: relative(dirname(file), paths[0]) };
  }
  const checked = parseOptions(jdbcSource.options, options, 'the jdbc source');
  const relation = parseRelation(checked.dbtable, checked.query);
  return {
    ...names,
    origin: placeOf(relation, settingsOf(checked).address),
    query: 'sql' in relation ? createHash('sha256').update(relation.sql).digest('hex') : undefined,
  };
}

const sameName = (one: Identity, other: Identity): boolean =>
  one.pipeline === other.pipeline && one.source === other.source;

/** @param cluster Set if the paths are a cluster's. */
export async function readStoredLedger(
  { order }: Sink,
  cluster?: () => Promise<Cluster>,
): Promise<StoredLedger> {
  const format = SINK_FORMATS[order.format];
  if (format.readLedger) {
    return format.readLedger(parseOptions(format.options, order.options, 'the sink'));
  }
  const path = order.path as string;
  return cluster
    ? (await import('../../sinks/files/remote/ledger.js')).readRemoteLedger(await cluster(), path)
    : readFolderLedger(await recoverTarget(path));
}

/** A target that is gone has none of the rows that its ledger tells of. */
export function bookmarksOf({ target }: Sink, stored: StoredLedger): Bookmark[] {
  return stored.text === undefined || stored.target === 'missing'
    ? []
    : parseBookmarks(stored.text, target.description);
}

export class SinkLedger {
  /** Where each source left off. One that starts from the beginning has no entry. */
  readonly marks = new Map<Source, Mark>();
  /** Whether the old rows go. */
  readonly replaces: boolean;
  /** Whether a position gets another name or address, even if there are no new rows. */
  isMoved = false;
  private readonly identities: ReadonlyMap<Source, Identity>;
  private readonly others: readonly Bookmark[];

  constructor(
    pipeline: Pipeline,
    private readonly sink: Sink,
    sources: readonly Source[],
    private readonly stored: StoredLedger,
    private readonly flags: PositionFlags,
  ) {
    this.replaces = flags.fullRefresh === true && !isKeyed(sink.order.mode);
    this.identities = new Map(sources.map((source) => [source, identityOf(pipeline, source)]));
    const all = this.storedBookmarks();
    const own = sources.map((source) => this.find(source, all));
    this.others = all.filter((bookmark) => !own.includes(bookmark));
    if (this.replaces && this.others.length > 0) {
      const [{ pipeline: name, source }] = this.others;
      throw new MillraceError(
        'INVALID_STATE',
        `--full-refresh would also delete the rows of the source "${source}" of the pipeline "${name}"`,
        { hint: `To start over with all of them, remove ${sink.target.description}.` },
      );
    }
  }

  /** Where the target's rows and its position do not seem to go together. It follows the target's name. */
  warning(): string | undefined {
    const { target, text } = this.stored;
    if (target === 'empty' && this.marks.size > 0) {
      return 'is empty, and gets only the rows after its position. To load all, use --full-refresh.';
    }
    return target === 'filled' &&
      text === undefined &&
      !this.replaces &&
      !isKeyed(this.sink.order.mode)
      ? 'has rows but no position, so all rows of the source are added. If it had them already, use --full-refresh.'
      : undefined;
  }

  changedTo(marks: ReadonlyMap<Source, Mark>): LedgerChange {
    const savedAt = new Date().toISOString();
    const own = [...this.identities].map(([source, identity]) => ({
      ...identity,
      savedAt,
      mark: marks.get(source) as Mark,
    }));
    return { before: this.stored.text, after: printBookmarks([...this.others, ...own]) };
  }

  private storedBookmarks(): Bookmark[] {
    try {
      return bookmarksOf(this.sink, this.stored);
    } catch (error) {
      if (this.flags.fullRefresh) {
        return [];
      }
      throw error;
    }
  }

  private find(source: Source, all: readonly Bookmark[]): Bookmark | undefined {
    const identity = this.identities.get(source) as Identity;
    const isUnclaimed = (bookmark: Bookmark): boolean =>
      ![...this.identities.values()].some((each) => sameName(each, bookmark));
    const found =
      all.find((bookmark) => sameName(bookmark, identity)) ??
      all.find(
        (bookmark) =>
          isUnclaimed(bookmark) &&
          bookmark.origin === identity.origin &&
          bookmark.query === identity.query,
      );
    if (!found || this.flags.fullRefresh) {
      return found;
    }
    if (found.mark.kind !== source.incremental?.kind) {
      throw outdatedPosition(
        `Its position for "${source.name.text}" is one of ${found.origin}`,
        'Give the source another name',
      );
    }
    // Files are known one by one, so their pattern may change freely.
    if (
      !sameName(found, identity) ||
      (found.mark.kind === 'cursor' && found.origin !== identity.origin)
    ) {
      this.requireLeave(found, identity);
    }
    this.marks.set(source, found.mark);
    return found;
  }

  private requireLeave(found: Bookmark, identity: Identity): void {
    if (!this.flags.keepPosition) {
      const [before, now] = [found, identity].map(
        ({ pipeline, source, origin }) => `${pipeline}/${source} (${origin})`,
      );
      throw outdatedPosition(
        `Its rows were loaded from ${before}, and the source is now ${now}`,
        'If that is the same data, run once with --keep-position. If not, give the source a name and a target of its own',
      );
    }
    this.isMoved = true;
  }
}
