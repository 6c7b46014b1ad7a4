/** What a format of files says about its parts. */
import type { FileLayout } from '../../engines/engine.js';
import { AnalysisError } from '../../schema/errors.js';
import { repeatedName } from '../../schema/type-traits.js';
import { StructType } from '../../schema/types.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import type { InputFile } from '../../sources/files/input-file.js';
import type { Rows } from '../sink.js';
import type { Continuation } from './append-file.js';
import type { Encoding } from './encoding.js';
import { partitionColumns } from './partitions.js';

/** For a format that the engine cannot write. Gives the number of rows. */
type BatchWriter = (rows: Pick<Rows, 'schema' | 'batches'>, path: string) => Promise<number>;

export interface PartFormat {
  /** The end of each part's name, with its dot. */
  readonly extension: string;
  /** How the engine writes a file, or a function that does. */
  readonly layout: FileLayout | BatchWriter;
  /** The zone of the timestamps in folder names, if it is not the session's. */
  readonly zone?: TimeZone | undefined;
  /** For lines: what a file is once it is finished. */
  readonly coding?: { readonly encoding: Encoding; readonly gzip: boolean } | undefined;
  /** Changes a file that has just been written. `place` is where it will be. */
  readonly finish?: ((path: string, place: string) => Promise<void>) | undefined;
  /** Without it, a single file cannot be appended to. */
  readonly continuation?: Continuation | undefined;
  /** Throws unless the new parts can be read with this old one. Gives false if it shows no columns. */
  readonly joins?: ((part: InputFile) => Promise<boolean>) | undefined;
}

/** The columns that go into the files, which those of `partitionBy` do not. */
export function storedSchema(schema: StructType, partitionBy: readonly string[]): StructType {
  const repeated = repeatedName(schema.fieldNames());
  if (repeated !== undefined) {
    throw new AnalysisError(
      'COLUMN_ALREADY_EXISTS',
      `The column "${repeated}" stands twice, and a file cannot tell the two apart`,
      { hint: 'Rename or drop one.' },
    );
  }
  if (schema.length === 0) {
    throw new AnalysisError(
      'EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE',
      'There are no columns to write',
    );
  }
  const keys = partitionColumns(schema, partitionBy).map(({ position }) => position);
  return new StructType(schema.fields.filter((_, position) => !keys.includes(position)));
}
