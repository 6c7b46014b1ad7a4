import type { Family } from './definition.js';
import { encodings } from './string/encodings.js';
import { joining } from './string/joining.js';
import { searching } from './string/searching.js';
import { shaping } from './string/shaping.js';

export const string: Family = { ...encodings, ...joining, ...searching, ...shaping };
