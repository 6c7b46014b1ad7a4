import { InvalidArgumentError, Option } from 'commander';
import type { InitFlags } from '../init.js';
import type { PreviewFlags } from '../preview.js';
import { perform, pipelineCommand, repeated, withPipelineFlags } from '../program.js';
import type { Program } from '../program.js';
import type { SqlFlags } from '../sql.js';

function rowCount(text: string): number {
  if (!/^\d{1,9}$/.test(text)) {
    throw new InvalidArgumentError('It must be a whole number.');
  }
  return Number(text);
}

function defineInit(program: Program): void {
  program.root
    .command('init')
    .description('write a pipeline to start from, with the schema of your data')
    .argument('[file-or-url]', 'a path or the URL of a database; without it, a sample is written')
    .option('-t, --table <name>', 'the table to read')
    .option('-o, --output <file>', 'the pipeline to write', 'pipeline.yaml')
    .option('--read <key=value>', 'an option of the source; may be repeated', repeated)
    .action((source: string | undefined, flags: InitFlags) =>
      perform(
        program,
        async () => (await import('../init.js')).initCommand(source, flags, program.secrets),
        'Options are set with --read key=value.',
      ),
    );
}

function definePreview(program: Program): void {
  pipelineCommand(program, 'preview', "show a node's schema and first rows, and write nothing")
    .argument('[node]', 'a source or a transform; by default, each one that a sink writes')
    .option('-n, --rows <count>', 'how many rows to show', rowCount, 10)
    .action((file: string, node: string | undefined, flags: PreviewFlags) =>
      perform(program, async () =>
        (await import('../preview.js')).previewCommand(file, node, flags, program.secrets),
      ),
    );
}

function defineSql(program: Program): void {
  const command = program.root
    .command('sql')
    .description("query files, or a pipeline's nodes")
    .argument('<query>', `Spark SQL, such as "SELECT * FROM 'orders.csv'"`)
    .option('--pipeline <file>', 'let the query read the sources and transforms of this pipeline')
    .addOption(
      new Option('--format <format>', 'how the rows are printed')
        .choices(['table', 'csv', 'json'])
        .default('table'),
    )
    .option('-n, --rows <count>', 'the most rows to print; 50 in a table, otherwise all', rowCount);
  withPipelineFlags(command).action((query: string, flags: SqlFlags) =>
    perform(
      program,
      async () => (await import('../sql.js')).sqlCommand(query, flags, program.secrets),
      'Options of a file are set in a pipeline, which "millrace init" writes and --pipeline reads.',
    ),
  );
}

function defineTest(program: Program): void {
  program.root
    .command('test')
    .description("run pipelines' unit tests, without touching their sources or sinks")
    .argument('[file-or-dir...]', 'pipelines, or folders to search for them', ['.'])
    .action((places: string[]) =>
      perform(program, async () =>
        (await import('../test.js')).testCommand(places, program.secrets),
      ),
    );
}

export function defineAuthoring(program: Program): void {
  [defineInit, definePreview, defineSql, defineTest].forEach((define) => define(program));
}
