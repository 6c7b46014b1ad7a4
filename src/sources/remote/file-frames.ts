/** Has Spark read exactly the listed files, and tells the file of each row. */
import { quoteText } from '../../engines/spark/compile/text.js';
import { raiseSql } from '../../engines/spark/connect/raised.js';
import { nameOf } from '../../engines/spark/files/paths.js';
import { unionOf } from '../../engines/spark/frames.js';
import { refusal } from '../../engines/spark/limit.js';
import type { Frame, FrameOf } from '../../plan/frame.js';
import { addressOf } from '../../plan/functions/input-file.js';
import { crc32 } from '../../schema/hashes/crc32.js';
import { isHidden } from '../files/patterns.js';
import { groupsOf, MOST_IN_ORDER } from './groups.js';
import { LIMITS } from './limits.js';
import type { RemoteFile, RemoteRequest } from './request.js';
import { textList } from './sql.js';

const PATHS_IN_BUCKET = 4;

/**
 * Spark looks a key up in a map by going through it, hence the buckets. Since only `_metadata` is
 * used, a filter on the result keeps Spark from opening the files that fail it.
 */
function indexSql(files: readonly RemoteFile[], metadata: string): string {
  const count = Math.ceil(files.length / PATHS_IN_BUCKET);
  const buckets = Array.from({ length: count }, (): string[] => []);
  for (const file of files) {
    const address = addressOf(file, 'file:');
    const bucket = buckets[Number(crc32(Buffer.from(address))) % count];
    bucket.push(`${quoteText(address)}, ${file.index}`);
  }
  const path = `${metadata}.file_path`;
  const maps = buckets.map((entries) => `map(${entries.join(', ')})`).join(', ');
  const unknown = raiseSql({
    kind: 'other',
    errorClass: 'FAILED_READ_FILE',
    reason: ['The cluster read ', { sql: path }, ', which was listed under another name'],
    hint: 'Give the path in full, as the cluster spells it.',
  });
  return `coalesce(array(${maps})[CAST(crc32(CAST(${path} AS BINARY)) % ${count} AS INT)][${path}], ${unknown})`;
}

/** The name of a row's file, for an error. */
export function fileNameSql({ files }: RemoteRequest): string {
  return `array(${textList(files.map(({ name }) => name))})[file]`;
}

/** Each part has a path at most once. */
function partsOf(files: readonly RemoteFile[]): RemoteFile[][] {
  if (files.length <= MOST_IN_ORDER) {
    return files.map((file) => [file]);
  }
  const seen = new Map<string, number>();
  return groupsOf(files, ({ path }) => seen.set(path, (seen.get(path) ?? 0) + 1).get(path));
}

/** Spark's hidden column gets more underscores until no column of the files has its name. */
function metadataName(columns: readonly string[], name = '_metadata'): string {
  const isTaken = columns.some((column) => column.toLowerCase() === name);
  return isTaken ? metadataName(columns, `_${name}`) : name;
}

/**
 * @param items They follow the column `file`, which has the file's index.
 * @param columns The names in the read's schema.
 */
export function filesFrame(
  files: readonly RemoteFile[],
  read: Omit<FrameOf<'read'>, 'kind' | 'paths'>,
  items: readonly string[],
  columns: readonly string[] = [],
): Frame {
  const hidden = files.find(({ path }) => isHidden(nameOf(path)));
  if (hidden) {
    throw refusal(LIMITS.hiddenFiles, `Reading ${hidden.name}, whose name hides it,`);
  }
  // With it, Spark takes no columns from the folders.
  const options = { ...read.options, recursiveFileLookup: 'true' };
  const asPattern = ({ path }: RemoteFile): string => path.replace(/[{}[\]*?\\]/g, '\\$&');
  const metadata = metadataName(columns);
  return unionOf(
    partsOf(files).map((part) => ({
      kind: 'selected',
      input: { ...read, kind: 'read', paths: part.map(asPattern), options },
      items: [`${part.length === 1 ? part[0].index : indexSql(part, metadata)} AS file`, ...items],
    })),
  );
}
