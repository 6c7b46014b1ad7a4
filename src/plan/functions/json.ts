import type { Family } from './definition.js';

export const json: Family = {};
