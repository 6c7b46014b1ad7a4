import type { Rules } from './rule.js';

export const array: Rules = {};
