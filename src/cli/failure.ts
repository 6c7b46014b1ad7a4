import { causesOf, Mistake } from '../pipeline/errors.js';
import { EXIT_CODES } from '../pipeline/exit-codes.js';
import type { Secrets } from '../schema/secrets.js';
import { MillraceError } from '../schema/errors.js';
import { errorText } from './messages.js';

/** Only the stacks: an error's other properties may hold a connection's settings. */
function traceOf(error: unknown): string {
  return causesOf(error)
    .map((link) => (link instanceof Error && link.stack) || String(link))
    .join('\nCaused by: ');
}

/** Prints the error, and gives the exit code for it. */
export function reportFailure(error: unknown, secrets: Secrets, isDebugging = false): number {
  console.error(errorText(error, secrets));
  if (isDebugging) {
    console.error(`\n${secrets.hide(traceOf(error))}`);
  } else if (!(error instanceof MillraceError)) {
    console.error('  Add --debug to see where it happened.');
  }
  if (error instanceof MillraceError && error.errorClass === 'ALREADY_RUNNING') {
    return EXIT_CODES.running;
  }
  return error instanceof Mistake ? EXIT_CODES.invalid : EXIT_CODES.failed;
}
