#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command, Option } from 'commander';
import { Secrets } from '../pipeline/secrets.js';
import type { PipelineFlags } from './command.js';
import type { CopyFlags } from './copy.js';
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

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** Each command loads its own code, so that starting takes no longer than it must. */
async function perform(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    process.exitCode = (await import('./command.js')).reportFailure(error, secrets);
  }
}

function pipelineCommand(name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<file>', 'the YAML file of the pipeline')
    .option('-p, --param <key=value>', 'set a parameter; may be repeated', repeated);
}

pipelineCommand('run', 'run a pipeline')
  .option(
    '--full-refresh',
    'read incremental sources from the start, and replace what was appended',
  )
  .addOption(
    new Option(
      '--keep-position',
      'go on from the stored position after a source was renamed or moved',
    ).conflicts('fullRefresh'),
  )
  .action((file: string, flags: PipelineFlags) =>
    perform(async () => (await import('./run.js')).runCommand(file, flags, secrets)),
  );

pipelineCommand('state', 'show how far each sink has loaded its incremental sources').action(
  (file: string, flags: PipelineFlags) =>
    perform(async () => (await import('./state.js')).stateCommand(file, flags, secrets)),
);

program
  .command('copy')
  .description('copy a file or some tables, without a pipeline file')
  .argument('<source>', 'a path, the URL of a database, or - for standard input')
  .argument('<target>', 'a path, the URL of a database, or - for standard output')
  .option('-t, --table <name>', 'a table, or a pattern with * and ?; may be repeated', repeated)
  .option('--to-table <name>', "the table to write, in which * stands for the source's name")
  .option('--query <sql>', "a query in the source database's own SQL, in place of a table")
  .option('--schema <ddl>', 'the columns and types of the source')
  .option('--mode <mode>', 'errorifexists (the default), ignore, append, overwrite, upsert or scd2')
  .option('--keys <columns>', "the target's key; by default the source's primary key")
  .option('--from-format <format>', "the source's format, if its name does not tell")
  .option('--to-format <format>', "the target's format; parquet for a folder")
  .option('--read <key=value>', 'an option of the source; may be repeated', repeated)
  .option('--write <key=value>', 'an option of the target; may be repeated', repeated)
  .action((source: string, target: string, flags: CopyFlags) =>
    perform(async () => (await import('./copy.js')).copyCommand(source, target, flags, secrets)),
  );

program.addHelpText(
  'afterAll',
  '\nExit codes: 0 done, 1 the run failed, 2 the pipeline or the call is invalid.',
);

await program.parseAsync();
