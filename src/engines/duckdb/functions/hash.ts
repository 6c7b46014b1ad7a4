import type { Rules } from './rule.js';

export const hash: Rules = {};
