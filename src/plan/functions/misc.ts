import type { Family } from './definition.js';

export const misc: Family = {};
