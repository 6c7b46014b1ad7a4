import type { z } from 'zod';
import type { Engine } from '../engines/engine.js';
import type { DataSource } from '../plan/scan.js';
import type { StructType } from '../schema/types.js';
import type { TimeZone } from '../schema/values/time-zone.js';

export interface ReadRequest {
  /** Absolute paths or globs. Empty for a source that is not made of files. */
  readonly paths: readonly string[];
  /** The schema that the user declared, if any. */
  readonly schema: StructType | undefined;
  readonly timeZone: TimeZone;
  readonly engine: () => Promise<Engine>;
}

/** A format that can be read. */
export interface SourceFormat<Options extends z.ZodObject = z.ZodObject> {
  readonly options: Options;
  /** Touches nothing: the work starts when the source is resolved. */
  open(options: z.output<Options>, request: ReadRequest): DataSource;
}
