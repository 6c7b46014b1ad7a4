/** The options that every format of files has. */
import { basename } from 'node:path';
import type { z } from 'zod';
import { flag, OptionError, text } from '../../schema/options.js';
import { TimestampType } from '../../schema/types.js';
import type { Timestamp } from '../../schema/values/datetime.js';
import { strictReader } from '../../schema/values/strict-text.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import type { ListedFile } from './input-file.js';
import { namePattern } from './patterns.js';

export const pathOptions = {
  fileNameColumn: text
    .refine((name) => name !== '', 'expected a name')
    .optional()
    .describe('Adds a last column of this name, with the path of the file that each row is from.'),
  basePath: text
    .optional()
    .describe('The folder below which key=value folders are columns. By default, each path.'),
  recursiveFileLookup: flag
    .default(false)
    .describe('Whether to read the files in all folders below. Their names then give no columns.'),
  pathGlobFilter: text
    .optional()
    .describe('Only files whose names match this pattern are read, such as `*.csv`.'),
  modifiedAfter: text
    .optional()
    .describe('Only files changed after this time are read, such as 2024-06-01T13:00:00.'),
  modifiedBefore: text.optional().describe('Only files changed before this time are read.'),
  ignoreCorruptFiles: flag.optional().describe('Must be false: a damaged file is an error.'),
  ignoreMissingFiles: flag.optional().describe('Must be false: a missing file is an error.'),
};

export type PathOptions = z.output<z.ZodObject<typeof pathOptions>>;

export function refuseIgnoring(options: PathOptions): void {
  for (const option of ['ignoreCorruptFiles', 'ignoreMissingFiles'] as const) {
    if (options[option]) {
      throw new OptionError(
        option,
        `The option ${option} is not supported, as it would lose rows without a word`,
        'Move such files away, or leave them out with pathGlobFilter.',
      );
    }
  }
}

function microsOf(
  options: PathOptions,
  option: 'modifiedAfter' | 'modifiedBefore',
  zone: TimeZone,
): number | undefined {
  const given = options[option];
  if (given === undefined) {
    return undefined;
  }
  const time = strictReader(TimestampType, zone)(given) as Timestamp | null | undefined;
  if (!time) {
    throw new OptionError(
      option,
      `The option "${option}" is "${given}", which is not a time`,
      'Write it as 2024-06-01T13:00:00.',
    );
  }
  return Number(time.micros);
}

function patternOf({ pathGlobFilter = '*' }: PathOptions): RegExp {
  try {
    return namePattern(pathGlobFilter);
  } catch {
    throw new OptionError(
      'pathGlobFilter',
      `The option "pathGlobFilter" is "${pathGlobFilter}", which is not a pattern`,
      'Close each [ and {, or put a backslash before it.',
    );
  }
}

/** Tells the files that the options let through. */
export function fileFilter(options: PathOptions, zone: TimeZone): (file: ListedFile) => boolean {
  const pattern = patternOf(options);
  const after = microsOf(options, 'modifiedAfter', zone) ?? -Infinity;
  const before = microsOf(options, 'modifiedBefore', zone) ?? Infinity;
  return ({ name, modified }) =>
    pattern.test(basename(name)) && modified * 1000 > after && modified * 1000 < before;
}
