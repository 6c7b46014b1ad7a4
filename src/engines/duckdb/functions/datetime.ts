import { construction } from './datetime/construction.js';
import { fields } from './datetime/fields.js';
import { shifts } from './datetime/shifts.js';
import { text } from './datetime/text.js';
import { timeWindows } from './datetime/windows.js';
import type { Rules } from './rule.js';

export const datetime: Rules = { ...construction, ...fields, ...shifts, ...text, ...timeWindows };
