/** What the definitions of the commands are made with. */
import type { Command } from 'commander';
import { messageOf } from '../schema/errors.js';
import type { Secrets } from '../schema/secrets.js';

export interface Program {
  readonly root: Command;
  readonly secrets: Secrets;
}

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export async function printFailure({ root, secrets }: Program, error: unknown): Promise<void> {
  const { reportFailure } = await import('./failure.js');
  process.exitCode = reportFailure(error, secrets, root.opts().debug === true);
}

/**
 * Each command loads its own code, so that starting takes no longer than it must.
 * @param howToSet For a command without a YAML file. It follows an error that says to set an option.
 */
export async function perform(
  program: Program,
  work: () => Promise<void>,
  howToSet?: string,
): Promise<void> {
  try {
    await work();
  } catch (error) {
    await printFailure(program, error);
    if (howToSet !== undefined && /\b[Ss]et [a-z]/.test(messageOf(error))) {
      console.error(`  ${howToSet}`);
    }
  }
}

/** Adds the flags that choose what a run prints. */
export function withOutputFlags(command: Command): Command {
  return command
    .option('--json', 'print the record of the run as one line of JSON')
    .option('-q, --quiet', 'print nothing unless the run fails');
}

export function withRemoteFlag(command: Command): Command {
  return command.option('--remote <url>', 'use a Spark cluster, such as sc://host:15002');
}

/** Adds the flags with which a pipeline file is read. */
export function withPipelineFlags(command: Command): Command {
  return withRemoteFlag(command)
    .option('-p, --param <key=value>', 'set a parameter; may be repeated', repeated)
    .option('--env-file <file>', 'read variables from a file; may be repeated', repeated)
    .option('--at <time>', 'the scheduled time to run for, such as 2026-03-01T02:15');
}

export function pipelineCommand({ root }: Program, name: string, description: string): Command {
  return withPipelineFlags(
    root.command(name).description(description).argument('<file>', 'the YAML file of the pipeline'),
  );
}
