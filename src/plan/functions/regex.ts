import type { Family } from './definition.js';

export const regex: Family = {};
