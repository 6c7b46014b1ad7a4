/** The `column=value` folders of `partitionBy`, named as Spark names them. */
import { isUtf8 } from 'node:buffer';
import { AnalysisError, DataError } from '../../schema/errors.js';
import { quoteValue } from '../../schema/misfit.js';
import { suggest } from '../../schema/suggest.js';
import { isNested, repeatedName } from '../../schema/type-traits.js';
import type { DataType, StructType } from '../../schema/types.js';
import type { Timestamp } from '../../schema/values/datetime.js';
import { formatValue } from '../../schema/values/text.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import type { Value } from '../../schema/values/value.js';
import { NULL_NAME } from '../../sources/files/partition-values.js';

export const LONGEST_NAME_BYTES = 255;
/** Besides the control characters. */
export const ESCAPED_EVERYWHERE = `"#%'*/:=?\\{[]^\x7f`;
const ESCAPED = ESCAPED_EVERYWHERE + (process.platform === 'win32' ? ' <>|' : '');

export interface PartitionColumn {
  /** As the user spelt it, which is how Spark names the folders. */
  readonly name: string;
  readonly position: number;
  readonly type: DataType;
}

export function escapePathName(text: string): string {
  const escaped = (character: string): string =>
    character < ' ' || ESCAPED.includes(character)
      ? `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`
      : character;
  return [...text].map(escaped).join('');
}

function partitionColumn(schema: StructType, name: string): PartitionColumn {
  const names = schema.fieldNames();
  const position = names.findIndex((each) => each.toLowerCase() === name.toLowerCase());
  if (position < 0) {
    throw new AnalysisError(
      'PARTITION_COLUMN_NOT_FOUND_IN_SCHEMA',
      `There is no column "${name}" to partition by`,
      { hint: suggest(name, names, 'columns') },
    );
  }
  const type = schema.fields[position].dataType;
  if (isNested(type) || type.kind === 'void') {
    throw new AnalysisError(
      'INVALID_PARTITION_COLUMN_DATA_TYPE',
      `The column "${name}" of type ${type.simpleString()} cannot name a folder`,
      { hint: 'Partition by a string, a number, a boolean, a date or a time.' },
    );
  }
  if (/^(?:\.|$)/.test(name)) {
    throw new AnalysisError(
      'INVALID_PARTITION_COLUMN_NAME',
      `Readers would pass over the folders of a partition column named "${name}"`,
      { hint: 'Give it a name that does not start with a dot.' },
    );
  }
  return { name, position, type };
}

export function partitionColumns(schema: StructType, names: readonly string[]): PartitionColumn[] {
  const repeated = repeatedName(names);
  if (repeated !== undefined) {
    throw new AnalysisError('COLUMN_ALREADY_EXISTS', `partitionBy names "${repeated}" twice`);
  }
  const columns = names.map((name) => partitionColumn(schema, name));
  if (columns.length === schema.length) {
    throw new AnalysisError(
      'ALL_PARTITION_COLUMNS_NOT_ALLOWED',
      'partitionBy names every column, which leaves none for the files',
      { hint: 'Partition by fewer columns.' },
    );
  }
  return columns;
}

/** Why a folder's name would not give the value back, and what to do about it. */
export type Objection = readonly [problem: string, hint: string];

export const OBJECTIONS = {
  likeNull: ['would be read back as NULL', 'Replace it first, with NULL if that is what it means.'],
  hasNul: ['has a NUL character, which no path can hold', 'Remove it first.'],
  notUtf8: ['is not UTF-8', 'Partition by its hex().'],
  repeated: (zone: TimeZone): Objection => [
    `comes twice on the clocks of ${zone.id}, and would be read back as the earlier time`,
    'Write in UTC, or partition by the date.',
  ],
  tooLong: (bytes: string): Objection => [
    `needs a folder name of ${bytes} bytes, and ${LONGEST_NAME_BYTES} is the most`,
    'Partition by a part of the value, or by its hash.',
  ],
} as const;

function objectionTo(
  value: Value,
  text: string,
  type: DataType,
  zone: TimeZone,
): Objection | undefined {
  if (text === '' || text === NULL_NAME) {
    return OBJECTIONS.likeNull;
  }
  if (text.includes('\0')) {
    return OBJECTIONS.hasNul;
  }
  if (type.kind === 'binary' && !isUtf8(value as Uint8Array)) {
    return OBJECTIONS.notUtf8;
  }
  const micros = type.kind === 'timestamp' ? (value as Timestamp).micros : undefined;
  if (micros !== undefined && zone.toInstant(zone.toLocal(micros)) !== micros) {
    return OBJECTIONS.repeated(zone);
  }
  return undefined;
}

export function folderName({ name, type }: PartitionColumn, value: Value, zone: TimeZone): string {
  const text = value === null ? NULL_NAME : formatValue(value, type, zone, 'cast');
  const folder = `${escapePathName(name)}=${escapePathName(text)}`;
  const bytes = Buffer.byteLength(folder);
  const [problem, hint] =
    bytes > LONGEST_NAME_BYTES
      ? OBJECTIONS.tooLong(String(bytes))
      : ((value === null ? undefined : objectionTo(value, text, type, zone)) ?? []);
  if (problem !== undefined) {
    throw new DataError(
      'INVALID_PARTITION_VALUE',
      `The value ${quoteValue(text)} of the partition column "${name}" ${problem}`,
      { hint },
    );
  }
  return folder;
}
