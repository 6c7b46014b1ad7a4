import type { Rules } from './rule.js';

export const bitwise: Rules = {};
