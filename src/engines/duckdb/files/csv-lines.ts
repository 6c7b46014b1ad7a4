/** CSV in the styles that DuckDB's own writer lacks or gets wrong. */
import {
  csvField,
  FORMULA_START,
  LEADING_SPACE,
  NEGATIVE_NUMBER,
  TRAILING_SPACE,
} from '../../../schema/csv/style.js';
import type { CsvStyle } from '../../../schema/csv/style.js';
import { quoteText } from '../compile/literals.js';
import type { SqlBuilder } from '../compile/sql-builder.js';

/** It writes only the first byte of a separator, and beside a `nullValue` leaves empty text unquoted. */
export function suitsCsvWriter(style: CsvStyle): boolean {
  const { sep, quote, escape, nullValue, emptyValue, quotedFor } = style;
  return (
    Buffer.byteLength(sep) === 1 &&
    escape === quote &&
    nullValue === '' &&
    emptyValue === undefined &&
    !style.quoteAll &&
    style.escapeQuotes &&
    quotedFor.every((character) => [sep, '\r', '\n'].includes(character))
  );
}

/** The SQL of what `shownText` does. */
export function shownTextSql(builder: SqlBuilder, sql: string, style: CsvStyle): string {
  const trimmed = [
    ...(style.trimsStart ? [LEADING_SPACE] : []),
    ...(style.trimsEnd ? [TRAILING_SPACE] : []),
  ].reduce((inner, space) => `regexp_replace(${inner}, ${quoteText(space)}, '')`, sql);
  const defused = (text: string): string =>
    `CASE WHEN regexp_matches(${text}, ${quoteText(FORMULA_START)}) AND NOT regexp_matches(${text}, ${quoteText(NEGATIVE_NUMBER)}) THEN '''' || ${text} ELSE ${text} END`;
  return style.defusesFormulas ? builder.share([trimmed], ([text]) => defused(text)) : trimmed;
}

function fieldSql(sql: string, style: CsvStyle): string {
  const { emptyValue, quoteAll } = style;
  const [quote, nullValue] = [quoteText(style.quote), quoteText(style.nullValue)];
  const empty = quoteText(csvField(emptyValue ?? '', style, quoteAll || emptyValue === undefined));
  const tests = [
    `${sql} IN (${nullValue}, ${quoteText(emptyValue ?? '')})`,
    `${style.escapeQuotes ? 'contains' : 'starts_with'}(${sql}, ${quote})`,
    ...style.quotedFor.map((character) => `contains(${sql}, ${quoteText(character)})`),
  ];
  const escaped = [...new Set([style.escape, style.quote])].reduce(
    (inner, character) =>
      `replace(${inner}, ${quoteText(character)}, ${quoteText(style.escape + character)})`,
    sql,
  );
  const needsQuotes = quoteAll ? `${sql} IS NOT NULL` : tests.join(' OR ');
  return `CASE WHEN ${sql} = '' THEN ${empty} WHEN ${needsQuotes} THEN ${quote} || ${escaped} || ${quote} ELSE coalesce(${sql}, ${nullValue}) END`;
}

/** The SQL of a record's line, from that of its fields' texts. */
export function csvLine(builder: SqlBuilder, texts: readonly string[], style: CsvStyle): string {
  const fields = texts.map((text) => builder.share([text], ([shared]) => fieldSql(shared, style)));
  return `concat_ws(${quoteText(style.sep)}, ${fields.join(', ')})`;
}
