/** Finds the type of a column of texts from the forms that they have. */
import { mergeProfiles, profileOf, typeOfProfile } from './number-profile.js';
import type { NumberProfile } from './number-profile.js';
import * as types from './types.js';
import type { DataType } from './types.js';
import { parseLocalDate, parseTimestamp } from './values/datetime.js';

/** What a text can be, as a bit, so that one aggregate gathers all that a column holds. */
export const FORMS = {
  int: 1,
  long: 2,
  hugeWhole: 4,
  fraction: 8,
  unfitForDouble: 16,
  boolean: 32,
  date: 64,
  timestamp: 128,
  text: 256,
};
const NUMBERS = FORMS.int | FORMS.long | FORMS.hugeWhole | FORMS.fraction | FORMS.unfitForDouble;

/** A leading zero or plus sign would be lost in a number, so `00501` and `+4930123` are text. */
const NUMBER =
  /^(?:-?(?:(?:0|[1-9]\d*)(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d{1,3})?|NaN|-?Inf(?:inity)?)$/;

export function formOf(given: string): number {
  const text = given.trim();
  if (NUMBER.test(text) && text !== '-0') {
    const { allInt, allLong, allWhole, allDouble } = profileOf(text);
    const form = allInt
      ? FORMS.int
      : allLong
        ? FORMS.long
        : allWhole
          ? FORMS.hugeWhole
          : FORMS.fraction;
    return allDouble ? form : form | FORMS.unfitForDouble;
  }
  if (/^(?:true|false)$/i.test(text)) {
    return FORMS.boolean;
  }
  if (given === '') {
    return 0;
  }
  return parseLocalDate(text) ? FORMS.date : parseTimestamp(text) ? FORMS.timestamp : FORMS.text;
}

/** `undefined` where only the digits can tell. */
export function typeOfForms(forms: number): DataType | undefined {
  const only = (allowed: number): boolean => forms !== 0 && (forms & ~allowed) === 0;
  const choices = [
    [FORMS.int, types.IntegerType],
    [FORMS.boolean, types.BooleanType],
    [FORMS.date, types.DateType],
    [FORMS.date | FORMS.timestamp, types.TimestampType],
  ] as const;
  if (!only(NUMBERS) || only(FORMS.int)) {
    return choices.find(([allowed]) => only(allowed))?.[1] ?? types.StringType;
  }
  if (!(forms & (FORMS.hugeWhole | FORMS.fraction))) {
    return types.LongType;
  }
  return forms & FORMS.fraction && !(forms & FORMS.unfitForDouble) ? types.DoubleType : undefined;
}

/** All that has been seen in one column. */
export class TextShape {
  private forms = 0;
  private numbers: NumberProfile | undefined;

  add(text: string): void {
    const form = this.forms & FORMS.text ? FORMS.text : formOf(text);
    this.forms |= form;
    if (form & NUMBERS) {
      const profile = profileOf(text.trim());
      this.numbers = mergeProfiles(this.numbers ?? profile, profile);
    }
  }

  type(): DataType {
    return typeOfForms(this.forms) ?? typeOfProfile(this.numbers as NumberProfile);
  }
}
