/**
 * Every row of a CSV file is checked before the engine reads it, since its scanner would pass over
 * some faults and change the values around them. The first of three ways that works is taken:
 *
 * 1. A large file is vetted. If all its lines are like the first ones, the engine scans it.
 * 2. It is sifted. If every row is good and plainly written, the engine scans it.
 * 3. It is sifted into a clean copy, and its bad rows are set aside. The engine scans the copy.
 */
import { rm } from 'node:fs/promises';
import type { CsvScan } from '../../plan/scan.js';
import { siftInPlace, siftIntoCopy } from './sift.js';
import type { OnUnread } from './sift.js';
import type { Table } from './table.js';
import { vetted } from './vetted.js';

export async function checkedScan(
  table: Table,
  onUnread: OnUnread = () => undefined,
): Promise<CsvScan> {
  const scan = (await vetted(table)) ?? (await siftInPlace(table));
  if (scan) {
    return scan;
  }
  const path = table.request.scratch.newPath();
  try {
    return await siftIntoCopy(table, path, onUnread);
  } catch (error) {
    await rm(path, { force: true });
    throw error;
  }
}
