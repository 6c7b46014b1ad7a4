import type { Scan } from '../../../plan/scan.js';
import { DataError, MillraceError } from '../../../schema/errors.js';
import type { Run } from '../run.js';
import { parquetSource } from './parquet-scan.js';

/** DuckDB does not name a file whose pages are damaged, so each is read until one fails. */
export async function locateDamage(run: Run, scans: readonly Scan[]): Promise<void> {
  for (const scan of scans) {
    if (scan.kind !== 'files' || scan.format !== 'parquet') {
      continue;
    }
    for (const [at, file] of scan.files.entries()) {
      try {
        await run.execute(`SELECT max(hash(*COLUMNS(*))) FROM ${parquetSource([file])}`);
      } catch (cause) {
        if (!(cause instanceof MillraceError) || cause.errorClass !== 'ENGINE_ERROR') {
          throw cause;
        }
        throw new DataError(
          'FAILED_READ_FILE',
          `${scan.names?.[at] ?? file} cannot be read as Parquet: its data is damaged`,
          { hint: 'Copy it or write it again.', cause },
        );
      }
    }
  }
}
