/** Tells JSON lines from JSON whose records pay no heed to lines. */
import type { InputFile } from '../files/input-file.js';
import type { Note } from '../source.js';
import { textBlocksOf } from '../text/blocks.js';
import { openText } from '../text/text-file.js';
import type { TextFile } from '../text/text-file.js';
import { endOfValue, skipSpace, UNFINISHED } from './boundaries.js';
import type { JsonOptions } from './options.js';
import { parseValue } from './parse.js';

const [SHORTEST_SAMPLE, LONGEST_SAMPLE] = [32 * 1024, 1024 * 1024];
const LINES_TO_LOOK_AT = 20;

export interface JsonFile extends TextFile {
  /** Set if each line stands by itself, so that reading can go on after a broken one. */
  readonly byLines: boolean;
}

/** Whether the value goes on after its line, rather than being a line that was cut off. */
function spansLines(text: string, line: string, isWhole: boolean, options: JsonOptions): boolean {
  const isLast = text.trimEnd().length === line.length;
  if (isLast || !/^[{[]/.test(line) || endOfValue(line, 0, options) !== UNFINISHED) {
    return false;
  }
  const parsed = parseValue(text, options);
  return !('fault' in parsed) || (!isWhole && parsed.offset >= text.length);
}

function isByLines(sample: string, isWhole: boolean, options: JsonOptions): boolean {
  let text = sample.slice(skipSpace(sample, 0, options));
  const [first] = text.split(/[\r\n]/, 1);
  const isOnlyLine = text.slice(first.length).trim() === '';
  if (first.startsWith('[') && (isOnlyLine || endOfValue(first, 0, options) === UNFINISHED)) {
    return false;
  }
  const isEndless = isOnlyLine && !isWhole && endOfValue(first, 0, options) > 0;
  const hasLongComment = options.allowComments && /^[ \t]*\/\*(?!.*\*\/)/m.test(sample);
  if (first.trim() === '{' || isEndless || hasLongComment) {
    return false;
  }
  for (const line of text.split(/[\r\n]+/, LINES_TO_LOOK_AT).map((each) => each.trim())) {
    text = text.trimStart();
    if (spansLines(text, line, isWhole, options)) {
      return false;
    }
    text = text.slice(line.length);
  }
  return true;
}

export async function openJson(
  input: InputFile,
  options: JsonOptions,
  note: Note,
): Promise<JsonFile> {
  const lineSep = /^\r?\n$/.test(options.lineSep ?? '') ? undefined : options.lineSep;
  const file = await openText(input, { ...options, lineSep }, note);
  if (options.multiLine || lineSep !== undefined || input.lineOffset !== undefined) {
    return { ...file, byLines: !options.multiLine };
  }
  let sample = '';
  for await (const block of textBlocksOf(file)) {
    if (sample.length >= (/[\r\n]/.test(sample.trim()) ? SHORTEST_SAMPLE : LONGEST_SAMPLE)) {
      return { ...file, byLines: isByLines(sample, false, options) };
    }
    sample += block;
  }
  return { ...file, byLines: isByLines(sample, true, options) };
}
