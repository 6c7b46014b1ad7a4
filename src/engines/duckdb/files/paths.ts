import { quoteText } from '../compile/literals.js';

/** A list of files for DuckDB's readers, which would take `[`, `*` and `?` in a name for a pattern. */
export function fileList(files: readonly string[]): string {
  return `[${files.map((file) => quoteText(file.replace(/[[*?]/g, '[$&]'))).join(', ')}]`;
}
