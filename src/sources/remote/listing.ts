/** Lists a cluster's files by the rules that hold for local ones. */
import type { ClusterFiles, Entry } from '../../engines/spark/files/cluster-files.js';
import { childOf, nameOf } from '../../engines/spark/files/paths.js';
import { invalidArgument, MillraceError } from '../../schema/errors.js';
import { notFoundError } from '../files/errors.js';
import type { ListedFile, RemoteAccess } from '../files/input-file.js';
import { dataPath } from '../files/paths.js';
import { alternativesOf, GLOB_CHARACTERS, HIDDEN_NAME, matchesIn } from '../files/patterns.js';
import { NO_FILES } from '../files/piped.js';
import { BLOCK_BYTES } from '../text/bytes.js';

const LARGEST_FETCH = 64 * BLOCK_BYTES;

/** A path on the disk is called as it is without a cluster. */
function displayed(path: string): string {
  return path.replace(/^file:\/+/, '/').replace(/(?<=.)\/$/, '');
}

function accessTo(files: ClusterFiles, { path, size }: Entry): RemoteAccess {
  const ifThere = <Answer>(answer: Answer | undefined): Answer => {
    if (answer === undefined) {
      throw notFoundError(displayed(path));
    }
    return answer;
  };
  return {
    async *blocks() {
      for (let offset = 0; offset < size;) {
        const length = Math.min(LARGEST_FETCH, Math.max(BLOCK_BYTES, 3 * offset));
        yield ifThere(await files.read(path, offset, length));
        offset += length;
      }
    },
    stat: () => files.stat(path),
    sha256: async () => ifThere(await files.sha256(path)),
  };
}

function listed(files: ClusterFiles, entry: Entry, root: string): ListedFile {
  const { path, size, modified } = entry;
  if (!entry.isFile) {
    throw new MillraceError(
      'FAILED_READ_FILE',
      `${displayed(path)} cannot be read: to the cluster's driver it is not a regular file`,
      {
        hint: 'If it is a link, check what it points to. For a name that is not ASCII, start Spark with LC_ALL=C.UTF-8.',
      },
    );
  }
  const remote = accessTo(files, entry);
  return { path, name: displayed(path), size, modified, root: displayed(root), remote };
}

function sorted(entries: readonly Entry[], keyOf: (path: string) => string): Entry[] {
  return entries.toSorted((one, other) => (keyOf(one.path) < keyOf(other.path) ? -1 : 1));
}

async function filesAt(files: ClusterFiles, entry: Entry): Promise<ListedFile[]> {
  if (!entry.isFolder) {
    return [listed(files, entry, entry.path.slice(0, -nameOf(entry.path).length))];
  }
  const found = (await files.walk(entry.path, HIDDEN_NAME)) ?? [];
  // A folder's files come before those of a folder whose name goes on.
  return sorted(found, (path) => path.replaceAll('/', '\0')).map((each) =>
    listed(files, each, entry.path),
  );
}

/** The folders at the start that exist are taken literally, whatever their names hold. */
async function matchesOf(
  files: ClusterFiles,
  pattern: string,
): Promise<{ matches: Entry[]; isInFolder: boolean }> {
  const [, root, rest] = /^([^:/]+:(?:\/\/[^/]*)?|)\/*(.*)$/s.exec(pattern) as RegExpExecArray;
  const parts = rest.split('/').filter((part) => part !== '');
  const childrenOf = async ({ path }: Entry): Promise<Entry[]> => (await files.list(path)) ?? [];
  for (let fixed = parts.length - 1; fixed >= 0; fixed--) {
    const base = await files.stat(childOf(root, parts.slice(0, fixed).join('/')));
    if (base) {
      const matches = await matchesIn(base, parts.slice(fixed), childrenOf);
      return { matches, isInFolder: GLOB_CHARACTERS.test(parts[fixed]) };
    }
  }
  return { matches: [], isInFolder: false };
}

async function expand(
  files: ClusterFiles,
  path: string,
  mayMatchNothing: boolean,
): Promise<ListedFile[]> {
  const entry = await files.stat(path);
  if (entry) {
    return filesAt(files, entry);
  }
  const patterns = GLOB_CHARACTERS.test(path) ? alternativesOf(path) : [];
  const found = await Promise.all(patterns.map((pattern) => matchesOf(files, pattern)));
  const distinct = new Map(found.flatMap(({ matches }) => matches.map((at) => [at.path, at])));
  if (distinct.size === 0 && !(mayMatchNothing && found.some(({ isInFolder }) => isInFolder))) {
    throw notFoundError(path);
  }
  const matches = sorted([...distinct.values()], String);
  return (await Promise.all(matches.map((match) => filesAt(files, match)))).flat();
}

/** The data files at and below some files, folders and patterns, in the order of their names. */
export async function listRemote(
  files: ClusterFiles,
  paths: readonly string[],
  mayMatchNothing: boolean,
): Promise<ListedFile[]> {
  if (paths.length === 0) {
    throw invalidArgument('A path is needed');
  }
  const real = paths.filter((path) => path !== NO_FILES);
  return (await Promise.all(real.map((path) => expand(files, path, mayMatchNothing)))).flat();
}

/** A folder as the names of the listed files spell it. A pipeline has made its path a cluster's already. */
export async function folderName(files: ClusterFiles, path: string): Promise<string> {
  const asGiven = path.startsWith('file:') ? await files.stat(path) : undefined;
  return displayed((asGiven ?? (await files.stat(dataPath(path, true))))?.path ?? path);
}
