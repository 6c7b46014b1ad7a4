import { z } from 'zod';
import { flag } from '../schema/options.js';
import { fields, nodeName } from './step.js';
import type { Step } from './step.js';

const options = z
  .preprocess(
    (given) => (typeof given === 'string' ? { other: given } : given),
    fields({ other: nodeName, allowMissingColumns: flag.default(false) }),
  )
  .describe(
    'Adds the rows of a node, matching columns by name: its name, or other and allowMissingColumns.',
  );

export const unionByName: Step<typeof options> = {
  options,
  build: ({ other, allowMissingColumns }, left, { node }) => ({
    kind: 'setOperation',
    left,
    right: node(other),
    operator: 'union',
    all: true,
    byName: allowMissingColumns ? 'allowMissing' : 'same',
  }),
};
