import type { Family } from './definition.js';

export const csv: Family = {};
