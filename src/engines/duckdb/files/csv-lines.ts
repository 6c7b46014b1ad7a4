/** CSV in the dialects that DuckDB's own writer gets wrong. */
import type { CsvDialect } from '../../../schema/csv-options.js';
import { quoteText } from '../compile/literals.js';
import type { SqlBuilder } from '../compile/sql-builder.js';

/** It writes only the first byte of a separator, and beside a `nullValue` leaves empty text unquoted. */
export function suitsCsvWriter({ sep, quote, escape, nullValue }: CsvDialect): boolean {
  return Buffer.byteLength(sep) === 1 && escape === quote && nullValue === '';
}

function specialTexts({ sep, quote }: CsvDialect): string[] {
  return [[...sep][0], quote, '\n', '\r'];
}

function escapedCharacters({ quote, escape }: CsvDialect): string[] {
  return [...new Set([escape, quote])];
}

export function csvHeader(names: readonly string[], dialect: CsvDialect): string {
  const { sep, quote, escape } = dialect;
  const fields = names.map((name) => {
    const escaped = [...name].map((character) =>
      escapedCharacters(dialect).includes(character) ? escape + character : character,
    );
    const needsQuotes = name === '' || specialTexts(dialect).some((text) => name.includes(text));
    return needsQuotes ? quote + escaped.join('') + quote : name;
  });
  return fields.join(sep);
}

/** The SQL of a record's line, from that of its fields' texts. */
export function csvLine(
  builder: SqlBuilder,
  texts: readonly string[],
  dialect: CsvDialect,
): string {
  const [quote, nullValue] = [quoteText(dialect.quote), quoteText(dialect.nullValue)];
  const field = (sql: string): string => {
    const tests = specialTexts(dialect).map((text) => `contains(${sql}, ${quoteText(text)})`);
    const escaped = escapedCharacters(dialect).reduce(
      (inner, character) =>
        `replace(${inner}, ${quoteText(character)}, ${quoteText(dialect.escape + character)})`,
      sql,
    );
    return `CASE WHEN ${sql} IN ('', ${nullValue}) OR ${tests.join(' OR ')} THEN ${quote} || ${escaped} || ${quote} ELSE coalesce(${sql}, ${nullValue}) END`;
  };
  const fields = texts.map((text) => builder.share([text], ([shared]) => field(shared)));
  return `concat_ws(${quoteText(dialect.sep)}, ${fields.join(', ')})`;
}
