import { DataError, messageOf, MillraceError, UnsupportedError } from '../../schema/errors.js';

const WIDER_TYPE = 'Cast to a wider type first, or use a try_ function to get NULL.';
const MORE_MEMORY = 'Raise millrace.memoryLimit, or use fewer threads: each needs room of its own.';

/** DuckDB's errors as Millrace's, with Spark's error classes. */
export function translateError(cause: unknown): MillraceError {
  const [, kind = '', text = messageOf(cause)] =
    /^(?:.*?\nError: )?([\w ]+) Error: (.*?)(?:\n\nLINE \d|\n\nPossible |$)/s.exec(
      messageOf(cause),
    ) ?? [];
  const reason = text.trim();
  if (/^overflow/i.test(reason)) {
    const ofIntegers = /of INT(?:8|16) /.test(reason)
      ? 'BINARY_ARITHMETIC_OVERFLOW'
      : 'ARITHMETIC_OVERFLOW';
    const errorClass = /DECIMAL/.test(reason) ? 'NUMERIC_VALUE_OUT_OF_RANGE' : ofIntegers;
    return new DataError(errorClass, reason.replace(/!$/, ''), { hint: WIDER_TYPE, cause });
  }
  if (reason.startsWith('More than one row returned by a subquery')) {
    return new DataError(
      'SCALAR_SUBQUERY_TOO_MANY_ROWS',
      'A subquery that stands for one value gave several rows',
      { cause },
    );
  }
  switch (kind) {
    case 'Out of Memory':
      return new MillraceError('OUT_OF_MEMORY', `The engine ran out of memory: ${reason}`, {
        hint: MORE_MEMORY,
        cause,
      });
    case 'IO':
      return new MillraceError('IO_ERROR', reason, { cause });
    case 'Not implemented':
      return new UnsupportedError(`This query ("${reason}")`);
    case 'Conversion':
    case 'Invalid Input':
    case 'Out of Range':
      return new DataError('INVALID_VALUE', reason, { cause });
    default:
      return new MillraceError('ENGINE_ERROR', `The engine could not run the query: ${reason}`, {
        cause,
      });
  }
}
