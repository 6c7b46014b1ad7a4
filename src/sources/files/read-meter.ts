import type { InputFile } from './input-file.js';

/** How far a source has come through its text files, which it reads one after another. */
export interface ReadPosition {
  readonly bytes: number;
  readonly totalBytes: number;
}

/** Gives files that tell how far they have been read. */
export function metered<File extends InputFile>(
  files: readonly File[],
  tell: (position: ReadPosition) => void,
): File[] {
  const totalBytes = files.reduce((sum, { size }) => sum + size, 0);
  let passed = 0;
  return files.map((file) => {
    const before = passed;
    passed += file.size;
    return { ...file, onRead: (offset: number) => tell({ bytes: before + offset, totalBytes }) };
  });
}
