import type { Family } from './definition.js';

export const numberFormat: Family = {};
