import { random } from './math/random.js';
import type { Rules } from './rule.js';

export const math: Rules = { ...random };
