import type { Rules } from './rule.js';
import { encodings } from './string/encodings.js';
import { joining } from './string/joining.js';
import { searching } from './string/searching.js';
import { shaping } from './string/shaping.js';

export const string: Rules = { ...encodings, ...joining, ...searching, ...shaping };
