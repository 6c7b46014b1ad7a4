/** Finds where values start and end, without reading them. */
import type { JsonSyntax } from '../../schema/json/tokens.js';

/** The text ends before the value does. */
export const UNFINISHED = -1;
/** A bracket closes one of the other kind, so that the end cannot be known. */
export const MISMATCHED = -2;

const SPACE = /[ \t\r\n]*/y;
const COMMENT = /\/\/[^\r\n]*|\/\*.*?(?:\*\/|$)/sy;
const WORD = /[^\s,\]}/]*/y;

function endOfMatch(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

/** Passes over white space and comments. Stops at a comment that may go on after the text. */
export function skipSpace(text: string, from: number, syntax: JsonSyntax, isWhole = true): number {
  for (let at = from; ;) {
    const start = text.charCodeAt(at) > 32 ? at : endOfMatch(SPACE, text, at);
    at = syntax.allowComments ? endOfMatch(COMMENT, text, start) : start;
    const isOpen =
      at === text.length && (!isWhole || (text[start + 1] === '*' && !text.endsWith('*/')));
    if (at === start || isOpen) {
      return start;
    }
  }
}

/** A string that lacks its last quote ends with its line. */
function endOfString(text: string, start: number, syntax: JsonSyntax): number {
  const quote = text[start];
  for (let at = start + 1; at < text.length; at++) {
    const character = text[at];
    if (character === quote || (character === '\n' && !syntax.allowUnquotedControlChars)) {
      return at + 1;
    }
    at += character === '\\' ? 1 : 0;
  }
  return UNFINISHED;
}

export function endOfValue(text: string, start: number, syntax: JsonSyntax): number {
  const closers: string[] = [];
  let at = start;
  do {
    const character = text[at];
    if (character === '"' || (character === "'" && syntax.allowSingleQuotes)) {
      at = endOfString(text, at, syntax);
    } else if (character === '{' || character === '[') {
      closers.push(character === '{' ? '}' : ']');
      at++;
    } else if (character === '}' || character === ']') {
      at = closers.pop() === character ? at + 1 : MISMATCHED;
    } else if (closers.length === 0) {
      const end = endOfMatch(WORD, text, at + 1);
      return end < text.length ? end : UNFINISHED;
    } else {
      const isComment = character === '/' && syntax.allowComments;
      at = Math.max(at + 1, isComment ? endOfMatch(COMMENT, text, at) : 0);
    }
  } while (at >= 0 && at < text.length && closers.length > 0);
  return at < 0 || closers.length === 0 ? at : UNFINISHED;
}
