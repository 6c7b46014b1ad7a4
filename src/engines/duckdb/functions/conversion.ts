import type { Rules } from './rule.js';

export const conversion: Rules = {};
