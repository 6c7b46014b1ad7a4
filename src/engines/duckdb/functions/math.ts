import type { Rules } from './rule.js';

export const math: Rules = {};
