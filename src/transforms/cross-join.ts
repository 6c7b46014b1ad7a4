import { nodeName } from './step.js';
import type { Step } from './step.js';

const options = nodeName.describe('Pairs each row with each row of this node.');

export const crossJoin: Step<typeof options> = {
  options,
  build: (other, left, { node }) => ({ kind: 'join', left, right: node(other), type: 'cross' }),
};
