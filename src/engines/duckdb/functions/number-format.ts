import type { Rules } from './rule.js';

export const numberFormat: Rules = {};
