import type { Rules } from './rule.js';

export const generator: Rules = {};
