/** The files that arrive in a folder, in batches. Looking for them reads none and writes nothing. */
import { AnalysisError } from '../../schema/errors.js';
import { parseOptions } from '../../schema/options.js';
import type { OptionValues } from '../../schema/options.js';
import type { StructType } from '../../schema/types.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import type { BatchLimits, Feed } from '../../stream/micro-batches.js';
import type { ListedFile } from '../files/input-file.js';
import { listWatched } from '../files/listing.js';
import { partitionColumns } from '../files/partition-folders.js';
import { fileFilter } from '../files/path-options.js';
import type { PathOptions } from '../files/path-options.js';
import { absolutePath } from '../files/paths.js';
import { formatNamed, SOURCE_FORMATS } from '../formats.js';
import { openForWriting } from './open-files.js';

export interface WatchedRead {
  readonly format: string;
  readonly paths: readonly string[];
  readonly schema: StructType | undefined;
  readonly options: OptionValues;
}

/** It changes when the file does. */
export function stampOf({ size, modified }: Pick<ListedFile, 'size' | 'modified'>): string {
  return `${size} ${modified}`;
}

/** Picks these files from a later listing, unless they have changed meanwhile. */
export function onlyThese(files: readonly ListedFile[]): (file: ListedFile) => boolean {
  const stamps = new Map(files.map((file) => [file.path, stampOf(file)]));
  return (file) => stamps.get(file.path) === stampOf(file);
}

export class WatchedFiles implements Feed<ListedFile[]> {
  isDue = false;
  isExhausted = false;
  isSettling = false;
  private readonly options: PathOptions;
  private readonly isWanted: (file: ListedFile) => boolean;
  /** Since when each new file has looked as it does, by `performance.now()`. */
  private sightings = new Map<string, { stamp: string; since: number }>();

  /** @param taken The stamps of the files that need no reading, by path. */
  constructor(
    private readonly read: WatchedRead,
    private readonly timeZone: TimeZone,
    private readonly limits: BatchLimits,
    private taken: Map<string, string> = new Map(),
  ) {
    const { options } = formatNamed(SOURCE_FORMATS, read.format);
    this.options = parseOptions(options, read.options, `the ${read.format} source`) as PathOptions;
    this.isWanted = fileFilter(this.options, timeZone);
  }

  /** Oldest first. A file that has changed since it was taken comes again. */
  async take(): Promise<ListedFile[] | undefined> {
    const settled = this.isExhausted ? [] : await this.settledFiles();
    const { maxFilesPerTrigger, maxBytesPerTrigger } = this.limits;
    const batch: ListedFile[] = [];
    let size = 0;
    for (const file of settled.sort((one, other) => one.modified - other.modified)) {
      this.taken.set(file.path, stampOf(file));
      if (batch.push(file) >= maxFilesPerTrigger || (size += file.size) >= maxBytesPerTrigger) {
        break;
      }
    }
    this.isDue = batch.length < settled.length;
    this.requireDeclaredFolders(batch);
    return batch.length > 0 ? batch : undefined;
  }

  close(): void {
    this.isExhausted = true;
  }

  /** The new files that nothing is writing any more, as far as can be told. */
  private async settledFiles(): Promise<ListedFile[]> {
    const files = (await listWatched(this.read.paths)).filter(this.isWanted);
    const now = performance.now();
    this.taken = new Map(
      files.flatMap((file) =>
        this.taken.get(file.path) === stampOf(file) ? [[file.path, stampOf(file)]] : [],
      ),
    );
    // An empty file may be one that is only about to be written.
    const fresh = files.filter(({ path, size }) => size > 0 && !this.taken.has(path));
    this.sightings = new Map(
      fresh.map((file) => {
        const [before, stamp] = [this.sightings.get(file.path), stampOf(file)];
        return [file.path, before?.stamp === stamp ? before : { stamp, since: now }];
      }),
    );
    const aged = fresh.filter(
      ({ path }) => now - (this.sightings.get(path)?.since ?? now) >= this.limits.minFileAge,
    );
    this.isSettling = aged.length < fresh.length;
    const open = openForWriting(aged.map(({ path }) => path));
    return aged.filter(({ path }) => !open.has(path));
  }

  /** The type of an undeclared `key=value` folder would be inferred anew for each batch. */
  private requireDeclaredFolders(files: readonly ListedFile[]): void {
    const { recursiveFileLookup, basePath } = this.options;
    const { schema } = this.read;
    const base = basePath === undefined ? undefined : absolutePath(basePath);
    const columns = recursiveFileLookup ? [] : partitionColumns(files, base, schema, this.timeZone);
    const undeclared = columns.find(({ field }) => !schema?.fields.includes(field))?.field.name;
    if (undeclared !== undefined) {
      throw new AnalysisError(
        'INVALID_SCHEMA',
        `${files[0].name} is in a folder ${undeclared}=..., and the schema has no column "${undeclared}"`,
        { hint: 'Declare it, or set recursiveFileLookup to pass over the names of folders.' },
      );
    }
  }
}
