import { sep } from 'node:path';
import type { FileScan } from '../../../plan/scan.js';
import { UnsupportedError } from '../../../schema/errors.js';
import { quoteText } from '../compile/literals.js';

/** A list of files for DuckDB's readers, which would take `[`, `*` and `?` in a name for a pattern. */
export function fileList(files: readonly string[]): string {
  // In a pattern it also takes a backslash for a slash, and so would read another file.
  const unreachable = files.find(
    (file) => sep === '/' && file.includes('\\') && /[[*?]/.test(file),
  );
  if (unreachable !== undefined) {
    throw new UnsupportedError(
      `The path ${unreachable}, which has both a backslash and one of [ * ?,`,
      'Rename the file.',
    );
  }
  return `[${files.map((file) => quoteText(file.replace(/[[*?]/g, '[$&]'))).join(', ')}]`;
}

/** For a fault that is in one of the scan's files. */
export function placeOf({ files, names = files }: FileScan): string {
  return names.length > 1 ? `${names[0]} or a file after it` : names[0];
}
