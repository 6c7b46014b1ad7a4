import type { Family } from './definition.js';
import { random } from './math/random.js';

export const math: Family = { ...random };
