import { building } from './array/building.js';
import { reading } from './array/reading.js';
import { sequences } from './array/sequence.js';
import { sets } from './array/sets.js';
import { sorting } from './array/sorting.js';
import type { Rules } from './rule.js';

export const array: Rules = { ...building, ...reading, ...sequences, ...sets, ...sorting };
