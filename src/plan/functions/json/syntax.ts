import type { JsonSyntax } from '../../../schema/json/tokens.js';
import type { FormatOptions } from '../text-formats/options.js';

const DEFAULTS: Required<JsonSyntax> = {
  allowComments: false,
  allowUnquotedFieldNames: false,
  allowSingleQuotes: true,
  allowNumericLeadingZeros: false,
  allowNonNumericNumbers: true,
  allowBackslashEscapingAnyCharacter: false,
  allowUnquotedControlChars: false,
};

export const SYNTAX_OPTIONS = Object.keys(DEFAULTS) as (keyof JsonSyntax)[];

export function syntaxOf(options: FormatOptions<keyof JsonSyntax>): JsonSyntax {
  return Object.fromEntries(
    SYNTAX_OPTIONS.map((name) => [name, options.flag(name, DEFAULTS[name])]),
  );
}
