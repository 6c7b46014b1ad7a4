import type { Rules } from './rule.js';

export const misc: Rules = {};
