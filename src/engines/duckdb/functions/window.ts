import type { AggregateRules } from './rule.js';

export const windows: AggregateRules = {};
