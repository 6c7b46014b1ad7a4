/** The options that reading and writing CSV have in common. */
import { z } from 'zod';
import { flag, OptionError, text } from './options.js';

const character = z.string().regex(/^[\t -~]?$/, 'expected one ASCII character');
const separator = text
  .transform((given) => given.replaceAll('\\t', '\t'))
  .refine((given) => /^[^\r\n]+$/.test(given), 'expected some characters, and no line break');

export const csvDialectOptions = {
  header: flag
    .default(false)
    .describe('Whether the first line holds the column names. In a pipeline the default is true.'),
  sep: separator
    .optional()
    .describe('What stands between fields. The default is a comma, or a tab for a .tsv file.'),
  delimiter: separator.optional().describe('Another name for sep.'),
  quote: character
    .default('"')
    .describe('What encloses a field that holds the separator or a line break.'),
  escape: character
    .optional()
    .describe('What stands before a quote inside quotes. By default the quote is doubled.'),
  nullValue: text.default('').describe('The text of an unquoted field that means NULL.'),
};

type Given = z.output<z.ZodObject<typeof csvDialectOptions>>;

export interface CsvDialect {
  readonly sep: string;
  readonly quote: string;
  readonly escape: string;
  readonly header: boolean;
  /** The text of an unquoted field that means NULL. */
  readonly nullValue: string;
}

export function dialectOf(
  { header, sep, delimiter, quote, escape, nullValue }: Given,
  path: string,
): CsvDialect {
  const usual = /\.tsv(?:\.gz)?$/i.test(path) ? '\t' : ',';
  if (sep !== undefined && delimiter !== undefined && sep !== delimiter) {
    throw new OptionError(
      'delimiter',
      'The options "sep" and "delimiter" differ',
      'Give only one.',
    );
  }
  const dialect = {
    header,
    sep: sep ?? delimiter ?? usual,
    quote,
    escape: escape ?? quote,
    nullValue,
  };
  requireDistinct(dialect);
  return dialect;
}

function requireDistinct(dialect: CsvDialect): void {
  const pairs = [
    ['sep', 'quote'],
    ['sep', 'escape'],
    ['nullValue', 'sep'],
    ['nullValue', 'quote'],
  ] as const;
  for (const [whole, part] of pairs) {
    if (dialect[part] !== '' && dialect[whole].includes(dialect[part])) {
      throw new OptionError(
        whole,
        `The option "${whole}" holds ${JSON.stringify(dialect[part])}, which is the ${part}`,
        'Change one of the two.',
      );
    }
  }
}
