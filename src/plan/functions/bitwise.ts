import type { Family } from './definition.js';

export const bitwise: Family = {};
