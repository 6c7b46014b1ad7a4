#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { Secrets } from '../pipeline/secrets.js';
import { EXIT_CODES } from './exit-codes.js';

const { version, description } = createRequire(import.meta.url)('../../package.json') as {
  version: string;
  description: string;
};

const secrets = new Secrets();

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
  .showHelpAfterError('Add --help to see how it is used.')
  .configureOutput({ outputError: (text, write) => write(secrets.hide(text)) })
  .exitOverride(({ exitCode }) =>
    process.exit(exitCode === 0 ? EXIT_CODES.done : EXIT_CODES.invalid),
  );

program
  .command('run')
  .description('run a pipeline')
  .argument('<file>', 'the YAML file of the pipeline')
  .option(
    '-p, --param <key=value>',
    'set a parameter; may be repeated',
    (pair: string, earlier: string[] = []) => [...earlier, pair],
  )
  .addHelpText(
    'after',
    '\nExit codes: 0 done, 1 the run failed, 2 the pipeline or the call is invalid.',
  )
  .action(async (file: string, { param = [] }: { param?: string[] }) => {
    const { runCommand } = await import('./run.js');
    process.exitCode = await runCommand(file, param, secrets);
  });

await program.parseAsync();
