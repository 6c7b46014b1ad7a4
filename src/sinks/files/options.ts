/** The options that several file sinks have. */
import { z } from 'zod';
import type { TimeStyle } from '../../engines/engine.js';
import { patternFormatter } from '../../schema/datetime-pattern/pattern.js';
import { messageOf } from '../../schema/errors.js';
import { choice, flag, text } from '../../schema/options.js';
import { timeZoneOf } from '../../schema/values/time-zone.js';
import { requireMonth } from '../../sources/spelling/options.js';

export const OVERWRITE_MODES = ['static', 'dynamic'] as const;
export type OverwriteMode = (typeof OVERWRITE_MODES)[number];

export const fileOptions = {
  singleFile: flag
    .default(false)
    .describe('Whether the path is one file, and not a folder of part files.'),
  maxRecordsPerFile: text
    .pipe(
      z
        .string()
        .regex(/^-?\d{1,15}$/, 'expected a whole number')
        .transform(Number),
    )
    .optional()
    .describe(
      'The most rows in a part file; 0 or less for no limit. The default is the setting spark.sql.files.maxRecordsPerFile.',
    ),
  partitionOverwriteMode: choice(OVERWRITE_MODES)
    .optional()
    .describe(
      'What an overwrite with partitionBy replaces: the whole folder (static), or the partitions that get rows (dynamic). The default is the setting spark.sql.sources.partitionOverwriteMode.',
    ),
};

export type FileOptions = z.output<z.ZodObject<typeof fileOptions>>;

/** The codecs that Spark has for one format or another. */
const SPARK_CODECS = /^(?:brotli|bzip2|deflate|lz4|lz4_raw|lzo|snappy|xz|zstd)$/;

/** One of some codecs, or none. Spark's others are refused by name. */
export function codec<const Name extends string>(names: readonly Name[]): z.ZodType<Name | 'none'> {
  const known = ['none' as const, ...names];
  return text.transform((given, context) => {
    const name = given.toLowerCase().replace(/^uncompressed$/, 'none');
    const found = known.find((each) => each === name);
    if (found === undefined) {
      const refusal = SPARK_CODECS.test(name) ? `${name} is not supported; ` : '';
      context.addIssue(`${refusal}expected one of ${known.join(', ')}`);
    }
    return found ?? z.NEVER;
  });
}

/** Text that `read` takes without an error. */
function readableBy(read: (given: string) => unknown): z.ZodType<string> {
  return text.superRefine((given, context) => {
    try {
      read(given);
    } catch (error) {
      context.addIssue(messageOf(error).split('\n')[0]);
    }
  });
}

const pattern = readableBy((given) => patternFormatter(requireMonth(given))).optional();

export const timeOptions = {
  dateFormat: pattern.describe("Spark's pattern for dates. The default is ISO 8601."),
  timestampFormat: pattern.describe(
    "Spark's pattern for timestamps. The default is ISO 8601 with the offset, and drops no digit.",
  ),
  timestampNTZFormat: pattern.describe('The same for timestamps without a zone.'),
  timeZone: readableBy(timeZoneOf)
    .optional()
    .describe("The zone in which timestamps are written. The default is the session's."),
};

export function timeStyleOf(given: z.output<z.ZodObject<typeof timeOptions>>): TimeStyle {
  return {
    zone: given.timeZone === undefined ? undefined : timeZoneOf(given.timeZone),
    patterns: {
      date: given.dateFormat,
      timestamp: given.timestampFormat,
      timestamp_ntz: given.timestampNTZFormat,
    },
  };
}

export const lineOptions = {
  compression: codec(['gzip'])
    .optional()
    .describe('none or gzip. The default is gzip for a single file whose name ends in .gz.'),
  encoding: text
    .default('UTF-8')
    .describe(
      'Such as UTF-16, windows-1252, GBK or Shift_JIS. A character that it lacks is an error.',
    ),
  lineSep: text
    .transform((given) => given.replaceAll('\\r', '\r').replaceAll('\\n', '\n'))
    .refine((given) => /^[^\0]+$/.test(given), 'expected at least one character, and no NUL')
    .default('\n')
    .describe('What ends each line.'),
};

export type LineOptions = z.output<z.ZodObject<typeof lineOptions>>;
