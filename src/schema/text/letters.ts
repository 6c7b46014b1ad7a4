/** Functions that go by the kind or the case of each character. */

const IOTA_SUBSCRIPT = '\u0345';

/** JavaScript has no title case, which differs from upper case for a few letters. */
function titleCase(character: string): string {
  if (/[\u10d0-\u10ff]/.test(character)) {
    return character;
  }
  const upper = character.toUpperCase();
  if (/[ǄǇǊǱ]/.test(upper)) {
    return String.fromCharCode(upper.charCodeAt(0) + 1);
  }
  if (upper.length > 1 && upper.endsWith('\u0399')) {
    const title = upper.slice(0, -1) + IOTA_SUBSCRIPT;
    return upper.length === 2 ? title.normalize() : title;
  }
  return upper.replace(/(?<=\p{Lu}).+/u, (rest) => rest.toLowerCase());
}

/** Only a space parts words. */
export function initcap(text: string): string {
  return text.replace(/([^ ])[^ ]*/gu, (word, first: string) => {
    // A final sigma depends on the letter before it.
    return titleCase(first) + word.toLowerCase().slice(first.toLowerCase().length);
  });
}

/** The masks are for upper case, lower case, digits and the rest. NULL keeps the character. */
export function mask(text: string, masks: readonly (string | null)[]): string {
  return text.replace(/(\p{Lu})|(\p{Ll})|(\p{Nd})|(.)/gsu, (character, ...kinds: unknown[]) => {
    return masks[kinds.indexOf(character)] ?? character;
  });
}

const DIGIT = /\p{Nd}/u;

/** Unicode lays every script's digits out from 0 to 9. */
function digitValue(digit: string): number {
  let value = 0;
  while (DIGIT.test(String.fromCharCode(digit.charCodeAt(0) - value - 1))) {
    value++;
  }
  return value % 10;
}

export function passesLuhnCheck(text: string): boolean {
  const digits = text.split('').reverse();
  if (text === '' || !digits.every((digit) => DIGIT.test(digit))) {
    return false;
  }
  const terms = digits.map((digit, index) => digitValue(digit) * (1 + (index % 2)));
  return terms.reduce((sum, term) => sum + (term > 9 ? term - 9 : term), 0) % 10 === 0;
}
