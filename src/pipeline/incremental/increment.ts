import type { Runtime } from '../../api/runtime.js';
import type { Plan } from '../../plan/plan.js';
import { MillraceError } from '../../schema/errors.js';
import type { Mark } from './bookmarks.js';

export interface IncrementRequest {
  readonly runtime: Runtime;
  /** Whether the sinks put a row in the place of an earlier one, so that loading it again does no harm. */
  readonly merges: boolean;
}

/** What a source has that the sinks at one position have not. */
export interface Increment {
  /** It has the source's columns, and is good for checking. Missing if they cannot be known. */
  readonly shape: Plan | undefined;
  take(): Promise<Taken>;
}

export interface Taken {
  /** The new rows. They are the same however often it runs. */
  readonly plan: Plan;
  readonly isEmpty: boolean;
  /** The position after them. */
  readonly mark: Mark;
  /** Throws if the mark no longer tells what was read. */
  readonly verify?: () => Promise<void>;
}

export function outdatedPosition(reason: string, remedy: string): MillraceError {
  return new MillraceError('INVALID_STATE', reason, {
    hint: `${remedy}, or start over with --full-refresh.`,
  });
}
