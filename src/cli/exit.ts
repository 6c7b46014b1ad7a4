/** Only the command ends its process. */
import { MillraceError } from '../schema/errors.js';

export const exit: (code: number) => never = process.exit.bind(process);

/**
 * A module that exits would leave the run without a record or a webhook, and with an exit code
 * that may say it is done. Its call fails like any other error.
 */
export function refuseOtherExits(): void {
  process.exit = () => {
    throw new MillraceError('PROCESS_EXIT', 'process.exit was called', {
      hint: 'Throw an error in its place, to say what is wrong.',
    });
  };
}
