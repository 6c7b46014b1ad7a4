/** What the text of one record turns out to be. */
import { quoteValue } from '../../schema/misfit.js';
import type { BadRow } from '../files/bad-rows.js';
import { countLineBreaks } from '../text/line-breaks.js';
import type { JsonOptions } from './options.js';
import { isObject, parseValue, textOfJson } from './parse.js';
import type { Fault, JsonObject, Parsed } from './parse.js';

const EXCERPT_LENGTH = 30;

export interface JsonRecord {
  readonly json: JsonObject;
  /** Where it starts, counted from 1. */
  readonly line: number;
  readonly raw: string;
  /** Set if `raw` is this record and no more, in standard JSON. */
  readonly isStandard: boolean;
}

/** A string is a record that the shortcut knew, and that was not taken apart. */
export type Entry = string | JsonRecord | BadRow;

export interface Block {
  readonly entries: readonly Entry[];
  /** Set if the file has them one to a line, with line ends that the engine knows. */
  readonly isJsonLines: boolean;
}

const LENIENCIES = [
  'allowComments',
  'allowUnquotedFieldNames',
  'allowNumericLeadingZeros',
  'allowBackslashEscapingAnyCharacter',
  'allowUnquotedControlChars',
] as const;

export const STRAY_COMMA = 'Remove the comma before the closing bracket.';
const SLIPS = [
  [/^\s*</, 'It looks like HTML or XML. Check that the file is not a server’s error page.'],
  [/^\s*\/[/*]/, 'Remove the comment, or set allowComments.'],
  [/^\s*```/, 'Remove the lines of the Markdown fence.'],
  [/,\s*[}\]][^]{0,2}$/, STRAY_COMMA],
] as const;

/** @param text Up to just past the fault. */
export function slipHint(text: string): string | undefined {
  return SLIPS.find(([pattern]) => pattern.test(text))?.[1];
}

function malformed(raw: string, line: number, reason: string, hint: string): BadRow {
  return { line, raw, reason, hint, errorClass: 'MALFORMED_RECORD_IN_PARSING' };
}

function syntaxHint(raw: string, offset: number, options: JsonOptions): string {
  if (options.mode !== 'failfast' || options.rejects !== undefined) {
    // Nobody will see it, and finding a better one takes several more attempts.
    return 'Correct it.';
  }
  const hint = slipHint(raw.slice(0, offset + 2));
  const remedy = LENIENCIES.find(
    (name) => !options[name] && !('fault' in parseValue(raw, { ...options, [name]: true })),
  );
  return remedy ? `Correct it, or set ${remedy}.` : (hint ?? 'Correct it.');
}

export function faultRow(
  { fault, offset }: Fault,
  raw: string,
  line: number,
  options: JsonOptions,
): BadRow {
  if (fault === 'depth') {
    return {
      line,
      raw,
      reason: `values are nested deeper than the limit of ${options.maxDepth} levels`,
      hint: 'Raise maxDepth, or read the file as text.',
      errorClass: 'NESTING_TOO_DEEP',
    };
  }
  const read = raw.slice(0, offset).trimEnd();
  const excerpt = quoteValue(read.slice(-EXCERPT_LENGTH).replace(/\s+/g, ' ').toWellFormed());
  const breaks = countLineBreaks(read);
  const where = `${breaks > 0 ? `in line ${line + breaks}, ` : ''}at the end of ${excerpt}`;
  const reason = `the record is not valid JSON: it breaks ${where}`;
  const hint = offset > raw.length ? 'Check that it is whole.' : syntaxHint(raw, offset, options);
  return malformed(raw, line, reason, hint);
}

export function entryOf(
  { json, isStandard }: Omit<Parsed, 'length'>,
  raw: string,
  line: number,
): Entry {
  if (isObject(json)) {
    return { json, line, raw, isStandard };
  }
  return malformed(
    raw,
    line,
    `the record is not a JSON object, but ${quoteValue(textOfJson(json))}`,
    'Give each row as an object, whose keys are the columns.',
  );
}
