import { XorShift } from '../../../../schema/random/xor-shift.js';
import type { Rule, Rules } from '../rule.js';

/** Gives each row the next value of a sequence, which starts from the call's seed if it has one. */
export function sequenceRule(start: (seed: bigint) => () => unknown): Rule {
  return ({ builder, operands, type }) =>
    builder.javascript(start(operands.at(0)?.value as bigint), [], type, { volatile: true });
}

export const random: Rules = {
  rand: sequenceRule((seed) => {
    const generator = new XorShift(seed);
    return () => generator.nextDouble();
  }),
  randn: sequenceRule((seed) => {
    const generator = new XorShift(seed);
    return () => generator.nextGaussian();
  }),
};
