import { passesLuhnCheck } from '../../../../schema/text/letters.js';
import { jaroWinkler, levenshtein, soundex } from '../../../../schema/text/similarity.js';
import { instr } from '../../../../schema/text/slices.js';
import { unlessNull } from '../binding.js';
import { javascript, native } from '../rule.js';
import type { Rule, Rules } from '../rule.js';
import { isAscii, textOrBytes } from './text-rules.js';

const octetLength: Rule = ({ args: [text], given }) =>
  `${given[0].type.kind === 'binary' ? 'octet_length' : 'strlen'}(${text})`;

const locate: Rule = ({ args: [part, text, start], operands }) => {
  if (operands[2].value === 1) {
    return `instr(${text}, ${part})`;
  }
  const found = `nullif(instr(substring(${text}, ${start}), ${part}), 0) + ${start} - 1`;
  const position = `CASE WHEN ${start} < 1 THEN 0 WHEN ${part} = '' THEN 1 ELSE coalesce(${found}, 0) END`;
  return `CASE WHEN ${start} IS NULL THEN 0 ELSE ${unlessNull([part, text], position)} END`;
};

/** DuckDB counts edits of bytes. */
const editDistance: Rule = ({ args: [left, right, most], operands, builder, type }) => {
  const distance = builder.withFallback(
    `CASE WHEN ${isAscii(left)} AND ${isAscii(right)} THEN levenshtein(${left}, ${right}) END`,
    levenshtein,
    operands.slice(0, 2),
    type,
  );
  return operands.length === 2
    ? distance
    : builder.share(
        [distance],
        ([edits]) => `CASE WHEN ${edits} > ${most} THEN -1 WHEN ${most} >= 0 THEN ${edits} END`,
      );
};

export const searching: Rules = {
  length: (site) => (site.given[0].type.kind === 'binary' ? octetLength : native('length'))(site),
  octet_length: octetLength,
  bit_length: (site) => `(8 * ${octetLength(site)})`,
  contains: textOrBytes(native('contains'), (text: string, part: string) => text.includes(part)),
  startswith: textOrBytes(native('prefix'), (text: string, part: string) => text.startsWith(part)),
  endswith: textOrBytes(native('suffix'), (text: string, part: string) => text.endsWith(part)),
  locate,
  instr: (site) => {
    const [text, part, start, occurrence] = site.operands;
    return start.value === 1 && occurrence.value === 1
      ? `instr(${text.sql}, ${part.sql})`
      : javascript(instr)(site);
  },
  find_in_set: ({ args }) =>
    unlessNull(args, `coalesce(list_position(string_split(${args[1]}, ','), ${args[0]}), 0)`),
  levenshtein: editDistance,
  jaro_winkler_similarity: javascript(jaroWinkler),
  soundex: javascript(soundex),
  luhn_check: javascript(passesLuhnCheck),
};
