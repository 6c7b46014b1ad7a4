import type { Rules } from './rule.js';

export const map: Rules = {};
