import type { Family } from './definition.js';

export const generator: Family = {};
