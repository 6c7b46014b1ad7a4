#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { EXIT_CODES } from '../pipeline/exit-codes.js';
import { Secrets } from '../schema/secrets.js';
import { COMMANDS } from './definitions/commands.js';
import { exit, refuseOtherExits } from './exit.js';
import { printFailure } from './program.js';

const { version, description } = createRequire(import.meta.url)('../../package.json') as {
  version: string;
  description: string;
};

const secrets = new Secrets();

refuseOtherExits();

// A reader that stops listening, such as `head`, does not make a run fail.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') {
      throw error;
    }
  });
}

const program = new Command('millrace')
  .description(description)
  .version(version)
  .option('--debug', 'print errors with their stack traces and causes')
  .configureHelp({ showGlobalOptions: true })
  .showHelpAfterError('Add --help to see how it is used.')
  .configureOutput({ outputError: (text, write) => write(secrets.hide(text)) })
  .exitOverride(({ exitCode }) => exit(exitCode === 0 ? EXIT_CODES.done : EXIT_CODES.invalid));

const whole = { root: program, secrets };
COMMANDS.forEach((define) => define(whole));

// Node would print the stack, and whatever passwords the error holds.
process.on('uncaughtException', (error) => {
  // A run listens too, and ends in good order.
  if (process.listenerCount('uncaughtException') === 1) {
    void printFailure(whole, error).finally(() => exit(EXIT_CODES.failed));
  }
});

program.addHelpText(
  'afterAll',
  '\nExit codes: 0 done, 1 the run failed, 2 the pipeline or the call is invalid,\n3 the pipeline is already running.',
);

export const finished = program.parseAsync();
