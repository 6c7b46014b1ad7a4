import type { Rules } from './rule.js';

export const lambdas: Rules = {};
