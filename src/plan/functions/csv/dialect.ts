import type { CsvDialect } from '../../../schema/csv/record.js';
import { AnalysisError, invalidArgument } from '../../../schema/errors.js';
import type { FormatOptions } from '../text-formats/options.js';

export const DIALECT_OPTIONS = [
  'sep',
  'delimiter',
  'quote',
  'escape',
  'ignoreLeadingWhiteSpace',
  'ignoreTrailingWhiteSpace',
  'nullValue',
  'emptyValue',
] as const;

type Options = FormatOptions<(typeof DIALECT_OPTIONS)[number]>;

const ESCAPES = new Map([...'trbf"\'\\'].map((letter, at) => [letter, '\t\r\b\f"\'\\'[at]]));

function delimiterOf(options: Options): string {
  const given = options.text('sep') ?? options.text('delimiter') ?? ',';
  const invalid = (): never => {
    throw invalidArgument(
      `"${given}" cannot be the delimiter of ${options.owner}`,
      'Give one or more characters. A backslash starts an escape, such as \\t or \\\\.',
    );
  };
  return (
    given.replace(/\\(.?)/gs, (_, letter: string) => ESCAPES.get(letter) ?? invalid()) || invalid()
  );
}

/** As in Spark, an empty text stands for the character NUL. */
function characterOf(options: Options, name: 'quote' | 'escape', fallback: string): string {
  const given = options.text(name) ?? fallback;
  if (given.length > 1) {
    throw new AnalysisError(
      'OPTION_VALUE_EXCEEDS_ONE_CHARACTER',
      `The option ${name} of ${options.owner} is one character, not "${given}"`,
    );
  }
  return given || '\0';
}

export function dialectOf(options: Options, purpose: 'reading' | 'writing'): CsvDialect {
  const isWriting = purpose === 'writing';
  return {
    delimiter: delimiterOf(options),
    quote: characterOf(options, 'quote', '"'),
    escape: characterOf(options, 'escape', '\\'),
    trimsStart: options.flag('ignoreLeadingWhiteSpace', isWriting),
    trimsEnd: options.flag('ignoreTrailingWhiteSpace', isWriting),
    nullValue: options.text('nullValue') ?? '',
    emptyValue: options.text('emptyValue') ?? (isWriting ? '""' : ''),
  };
}
