import type { Family } from './definition.js';

export const lambdas: Family = {};
