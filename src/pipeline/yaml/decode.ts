import { Mistake } from '../errors.js';

/** YAML marks UTF-16 by a byte-order mark, or by the zero byte of its first character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) {
    return 'utf-16le';
  }
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

function unreadable(text: string, file: string): Mistake {
  const lines = text.split(/[\0\uFFFD]/, 1)[0].split('\n');
  return new Mistake(
    { file, line: lines.length, column: lines[lines.length - 1].length + 1 },
    'The file is not UTF-8 or UTF-16 text',
    'Save it as UTF-8.',
  );
}

/** The text of a pipeline file, without a byte-order mark and with `\n` for each line break. */
export function decodeFile(bytes: Uint8Array, file: string): string {
  const decode = (fatal: boolean): string =>
    new TextDecoder(encodingOf(bytes), { fatal }).decode(bytes).replace(/\r\n?/g, '\n');
  let text: string;
  try {
    text = decode(true);
  } catch {
    throw unreadable(decode(false), file);
  }
  if (text.includes('\0')) {
    throw unreadable(text, file);
  }
  return text;
}
