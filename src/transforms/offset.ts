import { literalOf } from '../plan/literals.js';
import { count } from '../schema/options.js';
import type { Step } from './step.js';

const options = count.describe('Skips this many rows at the start.');

export const offset: Step<typeof options> = {
  options,
  build: (rows, child) => ({ kind: 'limit', child, offset: literalOf(rows) }),
};
