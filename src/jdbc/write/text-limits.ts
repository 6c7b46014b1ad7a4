/** Tests for text that a server would cut or round without a word. */
import type { TextLimit } from '../../engines/load-layout.js';

const TIME = /^-?\d+:\d\d(?::[0-5]\d(?:\.(\d*?)0*)?)?$/;

/** Servers count code points. */
export function hasAtMost(length: number): (text: string) => boolean {
  return (text) => text.length <= length || [...text].length <= length;
}

export function isTimeWithin(fractionDigits: number): (text: string) => boolean {
  return (text) => {
    const match = TIME.exec(text);
    return match !== null && (match[1] ?? '').length <= fractionDigits;
  };
}

export function usualTime(fractionDigits: number): TextLimit {
  const fraction = fractionDigits > 0 ? String.raw`(\.\d{1,${fractionDigits}})?` : '';
  return { pattern: String.raw`\d\d:[0-5]\d:[0-5]\d${fraction}` };
}
