import type { Family } from './definition.js';

export const windows: Family = {};
