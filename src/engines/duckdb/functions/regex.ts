import type { Rules } from './rule.js';

export const regex: Rules = {};
