/** What a format of files is given, and gives. */
import type { Scan } from '../../plan/scan.js';
import type { StructType } from '../../schema/types.js';
import type { ReadRequest } from '../source.js';
import { BadRows } from './bad-rows.js';
import type { InputFile } from './input-file.js';

/** Its declared schema is without the columns that `key=value` folders give. */
export interface FileRequest extends ReadRequest {
  /** In the order in which they are read. There may be none, and some may be empty. */
  readonly files: readonly InputFile[];
  readonly badRows: BadRows;
}

export interface Inspected {
  readonly schema: StructType;
  /** For a format with a header: throws if that lacks a declared column. It reads only the start. */
  checkHeader?(file: InputFile): Promise<unknown>;
  /** Told which files are about to be opened, for a format that is faster on many at once. */
  expect?(files: readonly InputFile[]): Promise<void>;
  /**
   * Makes one file ready to be read, under that schema. Gives nothing if it has no rows. It is
   * called once, when a query first needs the file.
   */
  open(file: InputFile): Promise<Scan | undefined>;
}
