import { nodeName } from './step.js';
import type { Step } from './step.js';

const options = nodeName.describe(
  'Adds the rows of this node, matching columns by position. Repeated rows stay.',
);

export const union: Step<typeof options> = {
  options,
  build: (other, left, { node }) => ({
    kind: 'setOperation',
    left,
    right: node(other),
    operator: 'union',
    all: true,
  }),
};
