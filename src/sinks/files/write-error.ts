import { messageOf, MillraceError } from '../../schema/errors.js';

const NO_ROOM = /ENOSPC|EFBIG|EDQUOT|No space left|File too large|quota exceeded/i;

/** Names the target in an error of the system or of the engine, which know only the staged file. */
export function asWriteError(error: unknown, path: string): unknown {
  const isFull = NO_ROOM.test(messageOf(error));
  const isOfWriting =
    error instanceof MillraceError
      ? error.errorClass === 'IO_ERROR' && isFull
      : error instanceof Error && 'syscall' in error;
  return isOfWriting
    ? new MillraceError('IO_ERROR', `${path} cannot be written: ${messageOf(error)}`, {
        hint: isFull
          ? 'Make room. Until a write is committed, the old data takes its room too.'
          : undefined,
        cause: error,
      })
    : error;
}
