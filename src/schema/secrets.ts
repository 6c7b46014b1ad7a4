import { escapeRegex } from './regex/escape.js';

const MASK = '***';
const URL_PASSWORD = /(:\/\/[^\s:/]*:)(\S+)(?=@)/g;
const PASSWORD_SETTING = /(\b(?:(?:ssl[-_]?)?password|pwd)=)([^\s&;'"]+)/gi;
const SECRET_NAME = /pass(?:word|wd|phrase)?(?![a-z])|pwd|secret|token|credential/i;

/** A shorter value is likely to turn up by chance in other words. */
const DISTINCTIVE_LENGTH = 4;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function patternOf(value: string): string {
  const escaped = escapeRegex(value);
  return value.length < DISTINCTIVE_LENGTH ? `(?<!\\w)${escaped}(?!\\w)` : escaped;
}

/** The values that must not be printed. Every text passes `hide` on its way out. */
export class Secrets {
  private readonly replacements = new Map<string, string>();

  /** Notes the value of an option or a parameter, if it is or holds a password. */
  noteValue(name: string, value: string): void {
    const inside = [URL_PASSWORD, PASSWORD_SETTING].flatMap((pattern) =>
      [...value.matchAll(pattern)].flatMap(([, , password]) => [password, decoded(password)]),
    );
    for (const password of SECRET_NAME.test(name) && value !== '' ? [value, ...inside] : inside) {
      this.replacements.set(password, MASK);
    }
  }

  /** Any variable may hold a password, so its name is printed in place of its value. */
  noteVariable(name: string, value: string): void {
    if (value.length >= DISTINCTIVE_LENGTH && !this.replacements.has(value)) {
      this.replacements.set(value, `\${env.${name}}`);
    }
    this.noteValue(name, value);
  }

  hide(text: string): string {
    const values = [...this.replacements.keys()].sort((left, right) => right.length - left.length);
    const known = new RegExp(values.map(patternOf).join('|'), 'g');
    const hidden =
      values.length > 0
        ? text.replace(known, (value) => this.replacements.get(value) ?? MASK)
        : text;
    // The advice on how to write a URL has the very word in it.
    const mask = (whole: string, start: string, password: string): string =>
      password === 'password' ? whole : start + MASK;
    return hidden.replace(URL_PASSWORD, mask).replace(PASSWORD_SETTING, mask);
  }
}
