import type { Cluster } from '../../../engines/engine.js';
import { filesOf } from '../../../engines/spark/files/cluster-files.js';
import type { ClusterFiles } from '../../../engines/spark/files/cluster-files.js';
import { childOf } from '../../../engines/spark/files/paths.js';
import type { StoredLedger } from '../../../schema/ledger.js';
import { folderLedger, LEDGER_FILE } from '../ledger.js';
import { recoverRemoteTarget } from './recovery.js';

export async function ledgerText(files: ClusterFiles, folder: string): Promise<string | undefined> {
  return (await files.read(childOf(folder, LEDGER_FILE)))?.toString();
}

/** A commit that was cut short is undone first. */
export async function readRemoteLedger(cluster: Cluster, given: string): Promise<StoredLedger> {
  const files = filesOf(cluster);
  const path = await recoverRemoteTarget(cluster, given);
  const [entries, text] = await Promise.all([files.list(path), ledgerText(files, path)]);
  return folderLedger(
    entries?.map(({ name }) => name),
    text,
  );
}
