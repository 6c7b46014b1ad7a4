import { DataError } from '../../../../schema/errors.js';
import { initcap, mask } from '../../../../schema/text/letters.js';
import { overlay, substring, substringIndex } from '../../../../schema/text/slices.js';
import { unlessNull } from '../binding.js';
import { failIf, javascript, native } from '../rule.js';
import type { Rule, Rules } from '../rule.js';
import { atLeast, isAscii, orElse, textOrBytes } from './text-rules.js';

/** DuckDB maps each character to one, while Java turns ß into SS. */
function changeCase(ofAscii: Rule, convert: (text: string) => string): Rule {
  return orElse((site) => `CASE WHEN ${isAscii(site.args[0])} THEN ${ofAscii(site)} END`, convert);
}

const capitalizeWords: Rule = ({ args: [text], builder }) => {
  const word = builder.variable();
  const capitalized = `upper(left(${word}, 1)) || substring(${word}, 2)`;
  const words = `list_transform(string_split(lower(${text}), ' '), lambda ${word}: ${capitalized})`;
  return `list_aggregate(${words}, 'string_agg', ' ')`;
};

/** DuckDB reads a negative length backwards, and has a character before the first. */
const cut: Rule = ({ args: [text, position, length], operands }) => {
  if (((operands[1].value ?? -1) as number) >= 0) {
    return `substring(${text}, ${atLeast(1, position)}, ${atLeast(0, length)})`;
  }
  const start = `CASE WHEN ${position} < 0 THEN length(${text}) + ${position} + 1 ELSE ${atLeast(1, position)} END`;
  const kept = `(${length} + least(CAST(${start} AS BIGINT) - 1, 0))`;
  return `substring(${text}, ${atLeast(1, start)}, ${atLeast(0, kept)})`;
};

/** DuckDB fails on an empty padding. */
function pad(name: string, method: 'padStart' | 'padEnd'): Rule {
  return textOrBytes(
    ({ args: [text, size, padding] }) =>
      `CASE WHEN ${padding} = '' THEN left(${text}, ${atLeast(0, size)}) ELSE ${name}(${text}, ${atLeast(0, size)}, ${padding}) END`,
    (text: string, size: number, padding: string) =>
      text.slice(0, Math.max(size, 0))[method](size, padding),
  );
}

/** Longer delimiters may overlap, which splitting would miss. */
const upToDelimiter: Rule = (site) => {
  const [text, delimiter, count] = site.operands;
  if (typeof delimiter.value !== 'string' || delimiter.value.length !== 1 || !count.value) {
    return javascript(substringIndex)(site);
  }
  const bounds = (count.value as number) > 0 ? `1, ${count.sql}` : `${count.sql}, -1`;
  const parts = `list_slice(string_split(${text.sql}, ${delimiter.sql}), ${bounds})`;
  return `list_aggregate(${parts}, 'string_agg', ${delimiter.sql})`;
};

function partZero(): DataError {
  return new DataError('INVALID_INDEX_OF_ZERO', 'split_part has no part 0', {
    hint: 'The first part is 1, and the last is -1.',
  });
}

const splitPart: Rule = (site) => {
  const [text, delimiter, index] = site.args;
  const parts = `CASE WHEN ${delimiter} = '' THEN [${text}] ELSE string_split(${text}, ${delimiter}) END`;
  const part = unlessNull(site.args, `coalesce(list_extract(${parts}, ${index}), '')`);
  return failIf(site, `${index} = 0`, partZero, part);
};

export const shaping: Rules = {
  upper: changeCase(native('upper'), (text) => text.toUpperCase()),
  lower: changeCase(native('lower'), (text) => text.toLowerCase()),
  initcap: changeCase(capitalizeWords, initcap),
  trim: native('trim'),
  ltrim: native('ltrim'),
  rtrim: native('rtrim'),
  lpad: pad('lpad', 'padStart'),
  rpad: pad('rpad', 'padEnd'),
  substring: textOrBytes(cut, substring),
  right: ({ args: [text, count] }) => `right(${text}, ${atLeast(0, count)})`,
  substring_index: upToDelimiter,
  split_part: splitPart,
  overlay: textOrBytes(javascript(overlay), overlay),
  replace: native('replace'),
  translate: native('translate'),
  quote: ({ args: [text] }) => `('''' || replace(${text}, '''', '\\''') || '''')`,
  mask: javascript(
    (text: string | null, ...masks: (string | null)[]) => text && mask(text, masks),
    { takesNulls: true },
  ),
};
