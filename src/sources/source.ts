import type { z } from 'zod';
import type { Cluster, Engine } from '../engines/engine.js';
import type { DataSource } from '../plan/scan.js';
import type { OptionValues } from '../schema/options.js';
import type { StructType } from '../schema/types.js';
import type { TimeZone } from '../schema/values/time-zone.js';
import type { Scratch } from '../stream/scratch.js';
import type { ListedFile } from './files/input-file.js';
import type { ReadPosition } from './files/read-meter.js';

/**
 * Tells the user of a guess. A text that a source has told already is not told again.
 *
 * @param place A file's name, with a line if there is one.
 * @param options Those that would say what was guessed.
 */
export type Note = (place: string, text: string, options?: OptionValues) => void;

export const SAMPLE_COUNT = 5;

export interface RejectSample {
  /** Such as `orders.csv:12` or `row 7`. */
  readonly place: string;
  readonly reason: string;
  readonly raw: string;
}

/** What became of the bad rows of a source that goes on after them. */
export interface BadRowReport {
  /** All rows that were read, good and bad. */
  readonly rowCount: number;
  readonly badCount: number;
  readonly fate: 'rejected' | 'dropped' | 'kept';
  /** The file of rejects. */
  readonly path: string | undefined;
  /** The place and the reason of the first. */
  readonly first: string | undefined;
  /** A few of them. */
  readonly samples?: readonly RejectSample[];
}

export interface ReadListener {
  readonly note: Note;
  readonly onBadRows: (report: BadRowReport) => void;
  readonly onRead?: ((position: ReadPosition) => void) | undefined;
  /** In place of `onBadRows`, with the rows so far, if the read fails for their number. */
  readonly onTooManyBadRows?: (report: BadRowReport) => void;
}

/** Picks those of the listed files that are to be read. */
export type FileChoice = (files: readonly ListedFile[]) => Promise<ListedFile[]>;

export interface ReadRequest extends ReadListener {
  /** With it, a pattern may match nothing, and the rejects of the other files are kept. */
  readonly chooseFiles?: FileChoice | undefined;
  /** With it, a declared schema is held against the newest file's header before any query. */
  readonly checksHeader?: boolean | undefined;
  /** Absolute paths or globs. Empty for a source that is not made of files. */
  readonly paths: readonly string[];
  /** The schema that the user declared, if any. */
  readonly schema: StructType | undefined;
  readonly timeZone: TimeZone;
  readonly threads: number;
  readonly engine: () => Promise<Engine>;
  /** Set if a cluster does the reading. The paths are then its own. */
  readonly cluster?: (() => Promise<Cluster>) | undefined;
  readonly scratch: Scratch;
}

/** A format that can be read. */
export interface SourceFormat<Options extends z.ZodObject = z.ZodObject> {
  readonly options: Options;
  /** For a format of files: matches the ends of their names. */
  readonly extension?: RegExp;
  /** Touches nothing: the work starts when the source is resolved. */
  open(options: z.output<Options>, request: ReadRequest): DataSource;
}
