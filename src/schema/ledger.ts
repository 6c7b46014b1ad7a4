/** A text that is kept with a target and commits with its rows. It holds the incremental positions. */
import { MillraceError } from './errors.js';

export interface StoredLedger {
  readonly text: string | undefined;
  readonly target: 'missing' | 'empty' | 'filled';
}

export interface LedgerChange {
  /** The commit fails unless this is still what is stored. */
  readonly before: string | undefined;
  readonly after: string;
}

export function ledgerConflict(place: string): MillraceError {
  return new MillraceError('CONCURRENT_WRITE', `${place}: another run has loaded rows meanwhile`, {
    hint: 'Nothing was written to it. Run again, to go on from where that run ended.',
  });
}
