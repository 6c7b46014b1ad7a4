/**
 * Most records of a file are built alike. A regular expression, made from those that were taken
 * apart, recognises the others many times faster than a parser reads them. It names each key once,
 * in the usual order, so a record that it matches is standard JSON and repeats no key.
 */
import { escapeRegex } from '../../schema/regex/escape.js';
import type { Entry } from './entries.js';
import { Outline } from './outline.js';

const SPACE = String.raw`[ \t\r\n]*`;
/** On longer text, a regular expression might run out of stack. */
const LONGEST_TEXT = 1024 * 1024;
const [FIRST_LESSON, LONGEST_LESSON] = [16, 16_384];

/** What may stand in one place of a record without a closer look. */
export interface Guide {
  /** Patterns of strings, numbers and booleans. No text matches two of them. */
  readonly scalars: readonly string[];
  readonly allowsNull: boolean;
  /** Set if an array may stand here. */
  readonly element?: (() => Guide) | undefined;
  /** Set if an object may stand here. It gives nothing for a key that may not. */
  readonly member?: ((key: string) => Guide | undefined) | undefined;
  /** The keys that such an object must have. */
  readonly required?: readonly string[];
}

/** Python writes what is not ASCII as escapes, and most others do not. */
function keyPattern(key: string): string {
  const plain = JSON.stringify(key);
  const escaped = plain.replace(
    /[^ -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const forms = [...new Set([plain, escaped])];
  return `(?:${forms.map(escapeRegex).join('|')})`;
}

function objectPattern({ members }: Outline, { member, required = [] }: Guide): string[] {
  if (!members || !member) {
    return [];
  }
  const missing = new Set(required);
  const parts = members.map(({ key, outline }) => {
    const guide = member(key);
    if (!guide) {
      return '';
    }
    const end = `${SPACE}(?:,${SPACE}(?=")|(?=\\}))`;
    const part = `${keyPattern(key)}${SPACE}:${SPACE}${valuePattern(outline, guide)}${end}`;
    return missing.delete(key) ? part : `(?:${part}|)`;
  });
  return missing.size > 0 ? [] : [`\\{${SPACE}${parts.join('')}\\}`];
}

function arrayPattern(outline: Outline, guide: Guide): string[] {
  if (!outline.element || !guide.element) {
    return [];
  }
  const item = valuePattern(outline.element, guide.element());
  return [`\\[${SPACE}(?:${item}${SPACE}(?:,${SPACE}(?!\\])|(?=\\])))*\\]`];
}

function valuePattern(outline: Outline, guide: Guide): string {
  const choices = [
    ...guide.scalars,
    ...objectPattern(outline, guide),
    ...arrayPattern(outline, guide),
    ...(guide.allowsNull ? ['null'] : []),
  ];
  return choices.length > 0 ? `(?:${choices.join('|')})` : '(?!)';
}

export class Shortcut {
  private readonly outline = new Outline();
  private pattern: RegExp | undefined;
  private unknownCount = 0;
  private lessonLength = FIRST_LESSON;

  /**
   * @param guide Gives nothing if every record needs a closer look.
   * @param confirms Checks what a pattern cannot.
   */
  constructor(
    private readonly guide: () => Guide | undefined,
    private readonly confirms?: (raw: string) => boolean,
  ) {}

  /** Where the record at `start` ends, or -1 if it needs a closer look. */
  endOfRecord(text: string, start: number): number {
    const { pattern, confirms } = this;
    if (!pattern || text.length - start > LONGEST_TEXT) {
      return -1;
    }
    pattern.lastIndex = start;
    return pattern.test(text) && (!confirms || confirms(text.slice(start, pattern.lastIndex)))
      ? pattern.lastIndex
      : -1;
  }

  /** Matches a line of JSON lines with its end. It leaves out what `confirms` checks. */
  linePattern(): string | undefined {
    return this.pattern && String.raw`${this.pattern.source}\r?\n`;
  }

  learn(entries: readonly Entry[]): void {
    for (const entry of entries) {
      if (typeof entry !== 'string' && 'json' in entry) {
        this.outline.add(entry.json);
        this.unknownCount++;
      }
    }
    if (this.unknownCount >= this.lessonLength) {
      this.unknownCount = 0;
      this.lessonLength = Math.min(2 * this.lessonLength, LONGEST_LESSON);
      const guide = this.guide();
      const [source] = guide ? objectPattern(this.outline, guide) : [];
      this.pattern = source === undefined ? undefined : compiled(`[ \\t]*${source}[ \\t]*`);
    }
  }
}

function compiled(source: string): RegExp | undefined {
  try {
    const pattern = new RegExp(source, 'y');
    // V8 compiles on first use, and again on second and for wide text. Only then is one too large.
    ['', '', '\u0100'].forEach((text) => pattern.test(text));
    return pattern;
  } catch {
    return undefined;
  }
}
