import type { Family } from './definition.js';

export const math: Family = {};
