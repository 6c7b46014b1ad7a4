import { isNumeric } from '../../schema/type-traits.js';
import type { DataType } from '../../schema/types.js';
import { parseTimestamp } from '../../schema/values/datetime.js';
import { PATTERN_OPTIONS } from './options.js';

/** Names the option that would make a text fit a date or time type, if one might. */
export function patternHint(text: string, { kind }: DataType): string | undefined {
  return kind in PATTERN_OPTIONS && !parseTimestamp(text)
    ? `Set ${PATTERN_OPTIONS[kind as keyof typeof PATTERN_OPTIONS]} to its pattern, as in d/M/yyyy, or correct the value.`
    : undefined;
}

export function separatorHint(text: string, type: DataType): string | undefined {
  return isNumeric(type) && /^[+-]?[\d.]+[,\s'][\d.,\s']+$/.test(text)
    ? 'Set decimalSeparator to the mark before its fraction.'
    : undefined;
}
