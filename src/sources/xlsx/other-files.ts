/** Says what a file is, once it has turned out not to be a zip archive. */
import { open } from 'node:fs/promises';
import { MillraceError } from '../../schema/errors.js';
import type { InputFile } from '../files/input-file.js';

const SECTOR_BYTES = 512;

async function bytesAt(path: string, position: number): Promise<Buffer> {
  const file = await open(path);
  try {
    return (await file.read(Buffer.alloc(SECTOR_BYTES), 0, SECTOR_BYTES, position)).buffer;
  } finally {
    await file.close();
  }
}

/** Old and encrypted workbooks are both compound files. The names of their streams tell them apart. */
async function isEncrypted(path: string, start: Buffer): Promise<boolean> {
  const sectorSize = start.readUInt16LE(0x1e) === 12 ? 4096 : SECTOR_BYTES;
  const directory = await bytesAt(path, (start.readUInt32LE(0x30) + 1) * sectorSize);
  return /Encrypt|DataSpaces/.test(directory.toString('utf16le'));
}

async function diagnosis(path: string): Promise<[string, string]> {
  const start = await bytesAt(path, 0);
  if (start.toString('hex', 0, 4) === 'd0cf11e0') {
    return (await isEncrypted(path, start))
      ? ['is encrypted', 'Save it without a password.']
      : ['is in the old format .xls', 'Save it as .xlsx.'];
  }
  return start.toString('latin1', 0, 2) === 'PK'
    ? ['is cut off or damaged', 'Copy or download it again.']
    : ['is not an Excel workbook', 'If it is text, read it as csv. Or save it as .xlsx.'];
}

export async function notZipError({ path, name }: InputFile, cause: unknown): Promise<Error> {
  const [finding, hint] = await diagnosis(path);
  return new MillraceError('FAILED_READ_FILE', `${name} ${finding}`, { hint, cause });
}
