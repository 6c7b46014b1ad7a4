import { construction } from './datetime/construction.js';
import { current } from './datetime/current.js';
import { fields } from './datetime/fields.js';
import { shifts } from './datetime/shifts.js';
import { text } from './datetime/text.js';
import { timeWindows } from './datetime/windows.js';
import type { Family } from './definition.js';

export const datetime: Family = {
  ...construction,
  ...current,
  ...fields,
  ...shifts,
  ...text,
  ...timeWindows,
};
