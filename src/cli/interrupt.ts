import { EXIT_CODES } from '../pipeline/exit-codes.js';
import { MillraceError } from '../schema/errors.js';
import { exit } from './exit.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** npm and the terminal each pass on one Ctrl-C, which must not count as two. */
const ECHO_MILLIS = 1000;

export class Interruption extends MillraceError {
  constructor(signal: NodeJS.Signals) {
    super('CANCELLED', `The run was stopped by ${signal}`, { hint: 'Nothing was written.' });
  }
}

/** The first signal asks the work to stop and clean up. A later one ends the process at once. */
export async function interruptible<Result>(
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  let firstAt: number | undefined;
  const onSignal = (name: NodeJS.Signals): void => {
    firstAt ??= performance.now();
    if (performance.now() - firstAt > ECHO_MILLIS) {
      exit(EXIT_CODES.failed);
    }
    controller.abort(new Interruption(name));
  };
  SIGNALS.forEach((name) => process.on(name, onSignal));
  try {
    return await work(controller.signal);
  } finally {
    SIGNALS.forEach((name) => process.off(name, onSignal));
  }
}
