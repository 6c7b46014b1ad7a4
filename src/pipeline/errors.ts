import { AnalysisError, MillraceError, messageOf } from '../schema/errors.js';

/** A place in a pipeline file. Lines and columns count from 1. */
export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** The pipeline or the call is wrong, so running it again will not help. */
export class Mistake extends MillraceError {
  constructor(
    readonly position: Position | undefined,
    reason: string,
    hint?: string,
  ) {
    super('INVALID_PIPELINE', reason, { hint });
  }
}

/** Several mistakes. On its own, it reads as the first of them. */
export class Mistakes extends Mistake {
  constructor(readonly all: readonly Mistake[]) {
    super(all[0].position, all[0].reason, all[0].hint);
  }
}

export function mistakesIn(error: Mistake): readonly Mistake[] {
  return error instanceof Mistakes ? error.all : [error];
}

const FILE_PROBLEMS = new Map([
  ['ENOENT', 'there is no such file'],
  ['EISDIR', 'it is a folder'],
]);

/** For a file that the call names. @param subject Such as `The pipeline daily.yaml`. */
export function unreadableFile(subject: string, error: unknown): Mistake {
  const problem = FILE_PROBLEMS.get((error as NodeJS.ErrnoException).code ?? '');
  return new Mistake(undefined, `${subject} cannot be read: ${problem ?? messageOf(error)}`);
}

/** The pipeline is right, but its data, a file or a database let it down. */
export class RunFailure extends MillraceError {
  /** @param subject What failed, such as `The source "orders"`. */
  constructor(
    readonly subject: string,
    cause: unknown,
    outcome = 'Nothing was written.',
  ) {
    super('RUN_FAILED', `${subject} failed: ${messageOf(cause)}`, { hint: outcome, cause });
  }
}

/** The one failure after which some sinks may have been written. */
export class CommitFailure extends RunFailure {}

/** The error itself, its cause, and so on. */
export function causesOf(error: unknown): unknown[] {
  const chain = new Set([error]);
  for (const link of chain) {
    if (link instanceof Error && link.cause !== undefined) {
      chain.add(link.cause);
    }
  }
  return [...chain];
}

/** Gives the library's complaint about a query, an option or an argument its place in the file. */
export function asMistake(
  error: unknown,
  locate: (error: AnalysisError) => Position | undefined,
): unknown {
  return error instanceof AnalysisError
    ? new Mistake(locate(error), error.reason, error.hint)
    : error;
}

export function checkedAt<Result>(position: Position | undefined, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw asMistake(error, () => position);
  }
}

/** Makes whatever goes wrong a failure of the subject, unless it is a mistake in the pipeline. */
export async function failingAs<Result>(
  subject: string,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof Mistake ? error : new RunFailure(subject, error);
  }
}
