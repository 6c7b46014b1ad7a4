import { refusal } from '../../../engines/spark/limit.js';
import type { Limit } from '../../../engines/spark/limit.js';
import { bareName } from '../../../schema/text/encodings.js';
import { STANDARD_STREAM } from '../../../sources/files/paths.js';

export const LIMITS = {
  arrowFiles: {
    what: 'Writing Arrow files',
    why: 'Spark has no writer for them.',
    instead: 'Write Parquet.',
  },
  writtenEncodings: {
    what: 'Writing an encoding such as GBK or Shift_JIS',
    why: "Java's tables for it are not Millrace's, so the bytes could differ.",
    instead: 'Write UTF-8, UTF-16, big-endian UTF-32, ASCII, ISO-8859-n or windows-125n.',
  },
  unsharedDisk: {
    what: "Writing to a disk that only the cluster's driver has",
    why: 'Each executor would leave its rows on its own disk.',
    instead: 'Write to hdfs://, s3a:// or a folder that all its machines have mounted.',
  },
  fileSystemRoot: {
    what: 'Writing to the root of a bucket or file system',
    why: 'A write is prepared beside its target.',
    instead: 'Write to a folder inside it.',
  },
} satisfies Record<string, Limit>;

const ENCODINGS =
  /^(?:utf8|utf16(?:[bl]e)?|utf32(?:be)?|(?:us)?ascii|latin\d+|iso8859\d+|(?:windows|cp)125\d)$/;

export function requireRemoteEncoding(
  { encoding }: { readonly encoding: string },
  { path }: { readonly path: string | undefined },
): void {
  if (path !== STANDARD_STREAM && !ENCODINGS.test(bareName(encoding))) {
    throw refusal(LIMITS.writtenEncodings, `Writing the encoding "${encoding}"`);
  }
}
