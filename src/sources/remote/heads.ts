/** The starts of a cluster's text files, from which the client learns their layouts. */
import { refusal } from '../../engines/spark/limit.js';
import { UTF8 } from '../../schema/text/encodings.js';
import type { RemoteAccess } from '../files/input-file.js';
import type { Note } from '../source.js';
import type { TextFile } from '../text/text-file.js';
import { LIMITS } from './limits.js';
import type { RemoteFile } from './request.js';

const FILES_AT_ONCE = 64;
/** The names that Spark unpacks, but for `.gz`. */
const OTHER_PACKING = /\.(?:bz2|deflate|gzip|lz4|snappy|zstd?)$/i;

/** What is made of a `RemoteFile` by opening it. */
export type RemoteText = TextFile & RemoteFile;

export function asRemoteText<File extends TextFile>(file: File): File & RemoteText {
  if (file.encoding !== UTF8) {
    throw refusal(LIMITS.encodings, `Reading ${file.name}, which is ${file.encoding},`);
  }
  if (file.size > 0 && (file.gzip !== file.path.endsWith('.gz') || OTHER_PACKING.test(file.path))) {
    throw refusal(LIMITS.packing, `Reading ${file.name}, which is ${file.gzip ? '' : 'not '}gzip,`);
  }
  return file as File & RemoteText;
}

/** While the work lasts, no block is fetched twice. */
async function withBlocksKept<Result>(
  file: RemoteFile,
  work: (file: RemoteFile) => Promise<Result>,
): Promise<Result> {
  const access = file.remote as RemoteAccess;
  const source = access.blocks()[Symbol.asyncIterator]();
  let kept: Promise<IteratorResult<Buffer>>[] | undefined = [];
  async function* keptBlocks(fetches: Promise<IteratorResult<Buffer>>[]): AsyncGenerator<Buffer> {
    for (let index = 0; ; index++) {
      const next = await (fetches[index] ??= source.next());
      if (next.done) {
        return;
      }
      yield next.value;
    }
  }
  try {
    const blocks = (): AsyncIterable<Buffer> => (kept ? keptBlocks(kept) : access.blocks());
    return await work({ ...file, remote: { ...access, blocks } });
  } finally {
    kept = undefined;
    await source.return?.();
  }
}

/** Looks at many files at once. Notes and the first error still follow the order of the files. */
export async function lookAtEach<Result>(
  files: readonly RemoteFile[],
  note: Note,
  look: (file: RemoteFile, note: Note) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let start = 0; start < files.length; start += FILES_AT_ONCE) {
    const some = files.slice(start, start + FILES_AT_ONCE);
    const notes = some.map((): Parameters<Note>[] => []);
    const outcomes = await Promise.allSettled(
      some.map((file, at) =>
        withBlocksKept(file, (kept) => look(kept, (...told) => void notes[at].push(told))),
      ),
    );
    outcomes.forEach((outcome, at) => {
      notes[at].forEach((told) => note(...told));
      if (outcome.status === 'rejected') {
        throw outcome.reason;
      }
      results.push(outcome.value);
    });
  }
  return results;
}
