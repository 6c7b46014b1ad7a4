import type { Rules } from './rule.js';

export const datetime: Rules = {};
