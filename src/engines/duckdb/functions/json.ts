import type { Rules } from './rule.js';

export const json: Rules = {};
