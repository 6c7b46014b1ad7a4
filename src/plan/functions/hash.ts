import type { Family } from './definition.js';

export const hash: Family = {};
