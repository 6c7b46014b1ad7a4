import type { Family } from './definition.js';

export const url: Family = {};
