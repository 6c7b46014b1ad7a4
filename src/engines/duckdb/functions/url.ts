import type { Rules } from './rule.js';

export const url: Rules = {};
