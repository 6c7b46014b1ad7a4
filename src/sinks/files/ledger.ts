/** A folder's ledger is a file in it, whose name readers such as Spark pass over. */
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ledgerConflict } from '../../schema/ledger.js';
import type { LedgerChange, StoredLedger } from '../../schema/ledger.js';
import { isHidden } from '../../sources/files/patterns.js';

export const LEDGER_FILE = '_millrace_state.json';

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT' && error.code !== 'ENOTDIR') {
    throw error;
  }
  return undefined;
}

/** @param names What is in the folder, if it is there. */
export function folderLedger(
  names: readonly string[] | undefined,
  text: string | undefined,
): StoredLedger {
  const hasData = names?.some((name) => !isHidden(name));
  return { text, target: !names ? 'missing' : hasData ? 'filled' : 'empty' };
}

export async function readFolderLedger(path: string): Promise<StoredLedger> {
  const names = await readdir(path).catch(unlessMissing);
  return folderLedger(names, await readFile(join(path, LEDGER_FILE), 'utf8').catch(unlessMissing));
}

export async function requireSameLedger(path: string, { before }: LedgerChange): Promise<void> {
  if ((await readFolderLedger(path)).text !== before) {
    throw ledgerConflict(path);
  }
}
