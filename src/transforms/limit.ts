import { literalOf } from '../plan/literals.js';
import { count } from '../schema/options.js';
import type { Step } from './step.js';

const options = count.describe('Keeps this many rows from the start.');

export const limit: Step<typeof options> = {
  options,
  build: (rows, child) => ({ kind: 'limit', child, limit: literalOf(rows) }),
};
