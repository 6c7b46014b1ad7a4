import type { Family } from './definition.js';

export const map: Family = {};
