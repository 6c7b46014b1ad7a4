/** How the fields of a CSV file are written. The engine does the same for values as this does for names. */
export interface CsvStyle {
  readonly sep: string;
  readonly quote: string;
  readonly escape: string;
  readonly nullValue: string;
  /** The text of an empty string, if it is not a pair of quotes. */
  readonly emptyValue: string | undefined;
  readonly quoteAll: boolean;
  /** Whether a quote anywhere in a field is a reason for quotes, and not only one at its start. */
  readonly escapeQuotes: boolean;
  /** The other characters for which a field is put in quotes. */
  readonly quotedFor: readonly string[];
  readonly trimsStart: boolean;
  readonly trimsEnd: boolean;
  readonly defusesFormulas: boolean;
}

// These mean the same to JavaScript and to RE2.
export const LEADING_SPACE = String.raw`^[\x00-\x20]+`;
export const TRAILING_SPACE = String.raw`[\x00-\x20]+$`;
export const FORMULA_START = String.raw`^(?:[\t\r\n]|[\x00-\x20]*[=+\-@＝＋－＠])`;
export const NEGATIVE_NUMBER = String.raw`^-\d+(?:[.,]\d+)?(?:[eE][+-]?\d+)?$`;

/** A string as the file holds it, before any quotes. */
export function shownText(given: string, style: CsvStyle): string {
  const started = style.trimsStart ? given.replace(new RegExp(LEADING_SPACE), '') : given;
  const text = style.trimsEnd ? started.replace(new RegExp(TRAILING_SPACE), '') : started;
  const isFormula = new RegExp(FORMULA_START).test(text) && !new RegExp(NEGATIVE_NUMBER).test(text);
  return style.defusesFormulas && isFormula ? `'${text}` : text;
}

/** @param always Whether it gets quotes even if it needs none. */
export function csvField(text: string, style: CsvStyle, always: boolean): string {
  const { quote, escape } = style;
  const needsQuotes =
    (style.escapeQuotes ? text.includes(quote) : text.startsWith(quote)) ||
    style.quotedFor.some((character) => text.includes(character));
  const escaped = [...text].map((character) =>
    character === quote || character === escape ? escape + character : character,
  );
  return always || needsQuotes ? quote + escaped.join('') + quote : text;
}

export function csvRecord(texts: readonly string[], style: CsvStyle): string {
  return texts.map((text) => csvField(text, style, style.quoteAll || text === '')).join(style.sep);
}
