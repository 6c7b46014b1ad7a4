import { DataError } from '../../../../schema/errors.js';
import { XorShift } from '../../../../schema/random/xor-shift.js';
import { unlessNull } from '../binding.js';
import { sequenceRule } from '../math/random.js';
import { failIf, javascript } from '../rule.js';
import type { Rule, Rules } from '../rule.js';

const MOST_BYTES = 2 ** 31 - 1;
const ALPHANUMERICS = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

type Text = string | null;

function joinPresent(separator: Text, ...parts: (Text | Text[])[]): Text {
  const present = parts.flat().filter((part) => part !== null);
  return separator === null ? null : present.join(separator);
}

const concatWithSeparator: Rule = (site) => {
  const [separator, ...parts] = site.operands;
  // DuckDB joins a list only by a constant.
  if (typeof separator.value !== 'string' && parts.some(({ type }) => type.kind === 'array')) {
    return javascript(joinPresent, { takesNulls: true })(site);
  }
  const texts = parts.map(({ sql, type }) =>
    type.kind === 'array' ? `list_aggregate(${sql}, 'string_agg', ${separator.sql})` : sql,
  );
  return `concat_ws(${separator.sql}, ${texts.join(', ') || "''"})`;
};

const elt: Rule = ({ args: [index, ...choices], operands, builder, type }) => {
  const outside = (given: number): never => {
    throw new DataError(
      'INVALID_ARRAY_INDEX',
      `elt has the choices 1 to ${choices.length}, but the index is ${given}`,
    );
  };
  const branches = choices.map((choice, at) => `WHEN ${index} = ${at + 1} THEN ${choice}`);
  return `CASE ${branches.join(' ')} ELSE ${builder.javascript(outside, [operands[0]], type)} END`;
};

function tooLong(_: string, count: number): DataError {
  return new DataError('ARITHMETIC_OVERFLOW', `Repeated ${count} times, the text is over 2 GB`);
}

export const joining: Rules = {
  concat: ({ args }) => `(${args.join(' || ')})`,
  concat_arrays: ({ args }) => unlessNull(args, `list_concat(${args.join(', ')})`),
  concat_ws: concatWithSeparator,
  elt,
  repeat: (site) => {
    const [text, count] = site.args;
    const overflows = `strlen(${text}) * ${count} > ${MOST_BYTES}`;
    return failIf(site, overflows, tooLong, `repeat(${text}, ${count})`);
  },
  randstr: (site) =>
    sequenceRule((seed) => {
      const generator = new XorShift(seed);
      const length = site.operands[1].value as number;
      const draw = (): string =>
        ALPHANUMERICS[Math.abs(generator.nextBits(32) % ALPHANUMERICS.length)];
      return () => Array.from({ length }, draw).join('');
    })(site),
};
