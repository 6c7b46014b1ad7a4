import { z } from 'zod';
import type { Step } from './step.js';

const options = z
  .string({ error: 'expected a name' })
  .describe('Gives the rows a name that can stand before their columns.');

export const alias: Step<typeof options> = {
  options,
  build: (name, child) => ({ kind: 'alias', child, name }),
};
