/** What is said of files that are missing, unreadable or without data. */
import { AnalysisError, messageOf, MillraceError } from '../../schema/errors.js';

export function notFoundError(path: string): AnalysisError {
  return new AnalysisError('PATH_NOT_FOUND', `There is no file at ${path}`, {
    hint: 'Check the path, and the folder that it is relative to.',
  });
}

export function noSchemaError(paths: readonly string[]): AnalysisError {
  return new AnalysisError(
    'UNABLE_TO_INFER_SCHEMA',
    `${paths.join(', ')} holds no data to take a schema from`,
    { hint: 'Declare the schema.' },
  );
}

export function unreadableError(name: string, cause: unknown, hint?: string): MillraceError {
  return new MillraceError('FAILED_READ_FILE', `${name} cannot be read: ${messageOf(cause)}`, {
    hint,
    cause,
  });
}

export function changedError(name: string): MillraceError {
  return new MillraceError(
    'FAILED_READ_FILE',
    `${name} changed while it was being read, or since it was listed`,
    {
      hint: 'Read it again once it is whole. Have it written under a name that starts with a dot, and then renamed.',
    },
  );
}
