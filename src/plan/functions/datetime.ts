import type { Family } from './definition.js';

export const datetime: Family = {};
