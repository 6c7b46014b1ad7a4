/** What makes a line unreadable: its length, or bytes that its encoding lacks. */
import { isUtf8 } from 'node:buffer';
import { DataError } from '../../schema/errors.js';
import { UTF8 } from '../../schema/text/encodings.js';
import { encodingHint } from './decoding.js';
import { splitLines } from './line-breaks.js';
import type { TextFile } from './text-file.js';

export function longLineError(place: string, limit: number): DataError {
  return new DataError(
    'LINE_TOO_LONG',
    `${place}: the line is longer than the limit of ${limit} bytes`,
    {
      hint: 'Check that the input has line ends, or raise maxLineLength.',
    },
  );
}

/** Each character of these stands for a byte. */
export function byteLines(piece: Buffer, { lineSep }: TextFile): string[] {
  return splitLines(piece.toString('latin1'), lineSep && Buffer.from(lineSep).toString('latin1'));
}

/** @param bytes A line, with a character for each byte. */
export function faultOf(file: TextFile, bytes: string, line: number): DataError | undefined {
  const { name, encoding, maxLineLength } = file;
  if (bytes.length > maxLineLength) {
    return longLineError(`${name}:${line}`, maxLineLength);
  }
  const buffer = Buffer.from(bytes, 'latin1');
  if (isUtf8(buffer)) {
    return undefined;
  }
  const [errorClass, shown] =
    encoding === UTF8 ? ['INVALID_UTF8_STRING', 'UTF-8'] : ['MALFORMED_CHARACTER_CODING', encoding];
  return new DataError(errorClass, `${name}:${line}: the line is not valid ${shown}`, {
    hint: encodingHint(buffer, encoding),
  });
}
