/** What the formats that are text have in common: how their bytes become characters. */
import { z } from 'zod';
import { count, OptionError, text } from '../../schema/options.js';
import { isEncoding, usualName, UTF8 } from '../../schema/text/encodings.js';
import type { InputFile } from '../files/input-file.js';
import type { Note } from '../source.js';
import { blocksOf, isGzip, requireText } from './bytes.js';
import type { PackedFile } from './bytes.js';
import { detectEncoding } from './decoding.js';

const MEGABYTE = 1024 * 1024;

const encodingName = text
  .transform(usualName)
  .refine(isEncoding, 'expected the name of an encoding');

export const textOptions = {
  encoding: encodingName
    .optional()
    .describe(
      'Such as windows-1252, GBK or Shift_JIS. UTF-8, UTF-16 and UTF-32 are found without it.',
    ),
  charset: encodingName.optional().describe('Another name for encoding.'),
  maxLineLength: count
    .refine((bytes) => bytes > 0 && bytes <= 256 * MEGABYTE, 'expected 1 to 268435456')
    .default(32 * MEGABYTE)
    .describe('The most bytes in a line, or in a record that spans lines, up to 256 MB.'),
};

export const lineSepOption = z
  .string()
  .min(1)
  .transform((given) => given.replaceAll('\\n', '\n').replaceAll('\\r', '\r'))
  .optional()
  .describe('What ends a line. By default LF, CRLF and CR do, in any mixture.');

export type TextOptions = z.output<z.ZodObject<typeof textOptions>> & {
  readonly lineSep?: string | undefined;
};

export interface TextFile extends PackedFile {
  readonly encoding: string;
  /** Set if it starts with a byte-order mark. */
  readonly marked: boolean;
  readonly maxLineLength: number;
  /** Unless it is set, lines end in LF, CRLF or CR. */
  readonly lineSep: string | undefined;
}

/** Whether a reader that knows only UTF-8 and gzip finds the same text in it. */
export function isPlainUtf8({ encoding, marked }: TextFile): boolean {
  return encoding === UTF8 && !marked;
}

/** Looks at the start of a file, to see how it is packed and encoded. */
export async function openText(
  input: InputFile,
  { encoding: given, charset = given, maxLineLength, lineSep }: TextOptions,
  note: Note,
): Promise<TextFile> {
  if (given !== undefined && charset !== given) {
    throw new OptionError(
      'charset',
      'The options "encoding" and "charset" differ',
      'Give only one.',
    );
  }
  const file = { ...input, gzip: await isGzip(input) };
  let start: Buffer = Buffer.alloc(0);
  for await (start of blocksOf(file)) {
    break;
  }
  requireText(file.name, start);
  const { encoding, marked, note: guess } = detectEncoding(start, charset);
  if (guess !== undefined) {
    note(file.name, guess);
  }
  return { ...file, encoding, marked, maxLineLength, lineSep };
}
