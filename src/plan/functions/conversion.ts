import type { Family } from './definition.js';

export const conversion: Family = {};
