/** `millrace check`. */
import { reviewPipeline } from '../pipeline/check/review.js';
import type { Position } from '../pipeline/errors.js';
import { EXIT_CODES } from '../pipeline/exit-codes.js';
import { loadDraft } from '../pipeline/load.js';
import type { Secrets } from '../schema/secrets.js';
import { callOf, terminalLog } from './command.js';
import type { PipelineFlags } from './command.js';
import { counted } from '../pipeline/wording.js';
import { placedText } from './messages.js';

export interface CheckFlags extends PipelineFlags {
  readonly offline?: boolean;
  readonly follow?: boolean;
}

export async function checkCommand(
  file: string,
  flags: CheckFlags,
  secrets: Secrets,
): Promise<void> {
  const isOffline = flags.offline === true;
  const pipeline = await loadDraft(file, { ...callOf(flags, secrets), isOffline });
  const { mistakes, failures, notes } = await reviewPipeline(pipeline, {
    isOffline,
    isFollowed: flags.follow === true,
    log: terminalLog(secrets),
  });
  const print = (position: Position | undefined, text: string): void =>
    console.error(placedText(position, text, secrets));
  notes.forEach(({ position, text }) => print(position, `note: ${text}`));
  failures.forEach(({ position, text }) => print(position, text));
  mistakes.forEach(({ position, message }) => print(position, message));
  const unreached = counted(failures.length, 'source or sink', 'sources or sinks');
  const found = [
    ...(mistakes.length > 0 ? [counted(mistakes.length, 'mistake')] : []),
    ...(failures.length > 0 ? [`${unreached} could not be checked`] : []),
  ];
  if (found.length === 0) {
    console.log(secrets.hide(`${pipeline.name}: no mistakes found`));
    return;
  }
  console.error(secrets.hide(`${pipeline.name}: ${found.join(', and ')}`));
  process.exitCode = mistakes.length > 0 ? EXIT_CODES.invalid : EXIT_CODES.failed;
}
