/** The fewest renames that make a staged write visible. */
import type { ClusterFiles } from '../../../engines/spark/files/cluster-files.js';
import { childOf, nameOf, parentOf } from '../../../engines/spark/files/paths.js';
import { invalidArgument } from '../../../schema/errors.js';
import { groupsOf } from '../../../sources/remote/groups.js';
import { SUCCESS_MARK } from '../commit.js';
import { LEDGER_FILE } from '../ledger.js';
import { keepsOldFiles } from '../target.js';
import type { Target } from '../target.js';
import type { Moves } from './journal.js';

/** @param fresh The staged file or folder. It has the target's name. */
export async function movesOf(
  files: ClusterFiles,
  target: Target,
  exists: boolean,
  fresh: string,
): Promise<Moves> {
  const [name, parent] = [nameOf(target.path), parentOf(target.path) as string];
  const staged = ((await files.walk(fresh)) ?? []).map(({ path, size }): [string, number] => [
    name + path.slice(fresh.length),
    size,
  ]);
  if (!exists || target.singleFile || !keepsOldFiles(target)) {
    return { setAside: exists ? [name] : [], placed: [name], files: staged };
  }

  const moves: Moves = { setAside: [], placed: [], files: staged };
  const merge = async (path: string, inside: readonly string[][], depth: number): Promise<void> => {
    const isFolder = inside[0].length > depth + 1;
    const old =
      nameOf(path).startsWith('part-') && !isFolder
        ? undefined
        : await files.stat(childOf(parent, path));
    if (old && old.isFolder !== isFolder) {
      throw invalidArgument(
        `${old.path} is in the way of a new ${isFolder ? 'folder' : 'file'} of that name`,
        'Move it away.',
      );
    }
    if (!old) {
      moves.placed.push(path);
    } else if (isFolder ? depth === target.replacedDepth : nameOf(path) === LEDGER_FILE) {
      moves.setAside.push(path);
      moves.placed.push(path);
    } else if (isFolder) {
      const groups = groupsOf(inside, (names) => names[depth + 1]);
      await Promise.all(
        groups.map((group) => merge(childOf(path, group[0][depth + 1]), group, depth + 1)),
      );
    }
  };
  await merge(
    name,
    staged.map(([path]) => path.split('/')),
    0,
  );
  // Other programs take the mark to mean that all the rows are there.
  const mark = childOf(name, SUCCESS_MARK);
  moves.placed.sort((one, other) => Number(one === mark) - Number(other === mark));
  return moves;
}
