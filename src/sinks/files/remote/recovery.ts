/** Finds what killed writes left beside a target on a cluster, and undoes it. */
import type { Cluster } from '../../../engines/engine.js';
import { filesOf } from '../../../engines/spark/files/cluster-files.js';
import type { ClusterFiles, Entry } from '../../../engines/spark/files/cluster-files.js';
import { childOf, nameOf, parentOf } from '../../../engines/spark/files/paths.js';
import { hasEnded, OWNER, shortHash } from '../../../stream/claim.js';
import { awaitTurn, COMMITTING } from '../turns.js';
import { undoUnlessFinal } from './journal.js';

/** A writer changes nothing once this file of its staging folder is gone. */
export const LEASE = 'lease';

/** Local writes must not take these folders for theirs. */
const INFIX = '.millrace-cluster-';
const STAGING_NAME = new RegExp(String.raw`^\..*${INFIX}[\da-f]{8}-${OWNER}`);

/** How long a writer may give no sign of life. One that is committing keeps the others waiting. */
const LONGEST_SILENCE_MS = { committing: 2 * 60_000, staging: 60 * 60_000 };

export function prefixOf(target: string): string {
  const name = nameOf(target);
  return `.${name.replace(/[^\w.-]/g, '_').slice(0, 40)}${INFIX}${shortHash(name)}-`;
}

/** Stops the folder's writer, and undoes its commit unless that is final. Gives whether it is. */
export async function settle(files: ClusterFiles, folder: string): Promise<boolean> {
  const lease = childOf(folder, LEASE);
  // With the guard, this waits for a commit that the driver is still making for a killed client.
  await files.change([{ kind: 'delete', path: lease }], lease);
  return undoUnlessFinal(files, folder);
}

/** Gives whether the folder is that of a live writer that is committing to the target. */
async function clear(files: ClusterFiles, folder: Entry, isOfTarget: boolean): Promise<boolean> {
  const [entries = [], now] = await Promise.all([files.list(folder.path), files.now()]);
  const isCommitting = entries.some(({ name }) => name === COMMITTING);
  const signs = entries.filter(({ isFolder }) => !isFolder);
  const lastSign = Math.max(
    ...(signs.length > 0 ? signs : [folder]).map(({ modified }) => modified),
  );
  const isSilent = now - lastSign > LONGEST_SILENCE_MS[isCommitting ? 'committing' : 'staging'];
  if (!isSilent && !hasEnded(folder.name)) {
    return isCommitting && isOfTarget;
  }
  // What needs more than removing is left to a write of its own target.
  if (isOfTarget || !isCommitting) {
    await settle(files, folder.path);
    await files.change([{ kind: 'delete', path: folder.path }]).catch(() => undefined);
  }
  return false;
}

/** Undoes and removes what dead writers left. Gives the folder of a live one that is committing. */
export async function clearLeftovers(
  files: ClusterFiles,
  target: string,
  own?: string,
): Promise<string | undefined> {
  const parent = parentOf(target);
  const folders = (
    (parent === undefined ? undefined : await files.list(parent, INFIX)) ?? []
  ).filter(({ name, path, isFolder }) => isFolder && path !== own && STAGING_NAME.test(name));
  const areRivals = await Promise.all(
    folders.map((folder) =>
      folder.name.startsWith(prefixOf(target))
        ? clear(files, folder, true)
        : clear(files, folder, false).catch(() => false),
    ),
  );
  return folders[areRivals.indexOf(true)]?.path;
}

/** Undoes what a killed write left at a path, and waits for a commit that is under way. */
export function awaitWholeTarget(files: ClusterFiles, path: string): Promise<void> {
  return awaitTurn(path, () => clearLeftovers(files, path));
}

/** The same, for a path as the user gave it. Gives the path in full, and without links. */
export async function recoverRemoteTarget(cluster: Cluster, given: string): Promise<string> {
  const files = filesOf(cluster);
  const { path } = await files.locate(given);
  await awaitWholeTarget(files, path);
  return path;
}
