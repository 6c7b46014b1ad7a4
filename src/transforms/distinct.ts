import { z } from 'zod';
import type { Step } from './step.js';

const options = z
  .null({ error: 'expected no value' })
  .describe('Keeps one of each set of equal rows.');

export const distinct: Step<typeof options> = {
  options,
  build: (_, child) => ({ kind: 'distinct', child }),
};
