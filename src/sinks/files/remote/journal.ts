/**
 * A commit on a cluster is several renames, and in an object store each is a copy. So it is first
 * noted in a journal, by which any later run can undo it. Deleting the journal makes it final.
 */
import { z } from 'zod';
import type { Change, ClusterFiles, Entry } from '../../../engines/spark/files/cluster-files.js';
import { childOf, nameOf, parentOf } from '../../../engines/spark/files/paths.js';
import { MillraceError } from '../../../schema/errors.js';
import { attempt } from '../../../stream/attempt.js';

const JOURNAL = 'journal';
/** A mark: all that is to be set aside has been. */
const PLACING = 'placing';

/** The paths start with the target's name, and are the same beside it, in `new` and in `old`. */
const journalSchema = z.object({
  version: z.literal(1),
  /** What makes way. */
  setAside: z.array(z.string()),
  /** What is put in place. */
  placed: z.array(z.string()),
  /** The files in that, with their sizes. */
  files: z.array(z.tuple([z.string(), z.number()])),
});

export type Moves = Omit<z.output<typeof journalSchema>, 'version'>;

/** @param folder The staging folder. */
export function commitChanges(folder: string, moves: Moves): Change[] {
  const parent = parentOf(folder) as string;
  const [draft, journal] = [childOf(folder, 'draft'), childOf(folder, JOURNAL)];
  const rename = (path: string, to: string): Change => ({ kind: 'rename', path, to });
  return [
    { kind: 'write', path: draft, pieces: [Buffer.from(JSON.stringify({ version: 1, ...moves }))] },
    rename(draft, journal),
    ...moves.setAside.map((path) => rename(childOf(parent, path), childOf(folder, 'old', path))),
    { kind: 'write', path: childOf(folder, PLACING), pieces: [] },
    ...moves.placed.map((path) => rename(childOf(folder, 'new', path), childOf(parent, path))),
    { kind: 'delete', path: journal },
  ];
}

function stuck(folder: string, reason: string): MillraceError {
  return new MillraceError('IO_ERROR', `A write that was cut short cannot be undone: ${reason}`, {
    hint: `The data that it replaced is in ${childOf(folder, 'old')}. Move back what you want of it, and delete ${folder}.`,
  });
}

/** The folders from those that hold the files up to `top`, the inner ones first. */
function foldersUpTo(top: string, paths: readonly string[]): string[] {
  const folders = new Set([top]);
  for (const path of paths) {
    for (let at = parentOf(path); at && at.length > top.length; at = parentOf(at)) {
      folders.add(at);
    }
  }
  return [...folders].sort().reverse();
}

/** Removes the new files, and no others. */
async function withdraw(files: ClusterFiles, folder: string, moves: Moves): Promise<void> {
  const parent = parentOf(folder) as string;
  const sizes = new Map(moves.files.map(([path, size]) => [childOf(parent, path), size]));
  const isNew = ({ path, size }: Entry): boolean => sizes.get(path) === size;
  const removals = moves.placed.map(async (placed): Promise<Change[]> => {
    const top = childOf(parent, placed);
    const present = (await files.walk(top)) ?? [];
    const foreign = present.find((entry) => !isNew(entry));
    if (foreign && moves.setAside.includes(placed)) {
      throw stuck(folder, `${foreign.path} has been written since`);
    }
    const paths = present.filter(isNew).map(({ path }) => path);
    return [
      ...paths.map((path) => ({ kind: 'delete' as const, path })),
      ...foldersUpTo(top, paths).map((path) => ({ kind: 'deleteIfEmpty' as const, path })),
    ];
  });
  const mark = childOf(folder, PLACING);
  await files.change(
    [...(await Promise.all(removals)).flat(), { kind: 'delete', path: mark }],
    mark,
  );
}

/** Where a rename is a copy, it may have stopped with some files here, some there, and some in both. */
async function restoring(
  files: ClusterFiles,
  folder: string,
  path: string,
  since: number,
): Promise<Change[]> {
  const [old, target] = [childOf(folder, 'old', path), childOf(parentOf(folder) as string, path)];
  const [isSetAside, isTaken] = await Promise.all([files.stat(old), files.stat(target)]);
  if (!isSetAside || !isTaken) {
    return isSetAside ? [{ kind: 'rename', path: old, to: target }] : [];
  }
  const [moved = [], stayed = []] = await Promise.all([files.walk(old), files.walk(target)]);
  const foreign = stayed.find(({ modified }) => modified > since);
  if (foreign) {
    throw stuck(folder, `${foreign.path} has been written since`);
  }
  const present = new Set(stayed.map((entry) => entry.path));
  return moved
    .map((entry) => ({
      kind: 'rename' as const,
      path: entry.path,
      to: target + entry.path.slice(old.length),
    }))
    .filter(({ to }) => !present.has(to));
}

/**
 * Undoes the folder's commit unless it is final, and gives whether it is. The writer must have been
 * stopped. This may itself be cut short, and be done again.
 */
export async function undoUnlessFinal(files: ClusterFiles, folder: string): Promise<boolean> {
  const path = childOf(folder, JOURNAL);
  const [journal, bytes, isPlacing] = await Promise.all([
    files.stat(path),
    files.read(path),
    files.stat(childOf(folder, PLACING)),
  ]);
  if (!journal || !bytes) {
    return isPlacing !== undefined;
  }
  const { data: moves } = journalSchema.safeParse(
    attempt((): unknown => JSON.parse(String(bytes))),
  );
  if (!moves) {
    throw stuck(folder, `its ${nameOf(path)} is damaged, or of a later version of Millrace`);
  }
  if (isPlacing) {
    await withdraw(files, folder, moves);
  }
  const changes = await Promise.all(
    moves.setAside.map((each) => restoring(files, folder, each, journal.modified)),
  );
  await files.change([...changes.flat(), { kind: 'delete', path }], path);
  return false;
}
