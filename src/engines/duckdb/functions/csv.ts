import type { Rules } from './rule.js';

export const csv: Rules = {};
