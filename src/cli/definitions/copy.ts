import type { CopyFlags } from '../copy.js';
import { perform, repeated, withOutputFlags } from '../program.js';
import type { Program } from '../program.js';

export function defineCopy(program: Program): void {
  withOutputFlags(program.root.command('copy'))
    .description('copy a file or some tables, without a pipeline file')
    .argument('<source>', 'a path, the URL of a database, or - for standard input')
    .argument('<target>', 'a path, the URL of a database, or - for standard output')
    .option('-t, --table <name>', 'a table, or a pattern with * and ?; may be repeated', repeated)
    .option('--to-table <name>', "the table to write, in which * stands for the source's name")
    .option('--query <sql>', "a query in the source database's own SQL, in place of a table")
    .option('--schema <ddl>', 'the columns and types of the source')
    .option(
      '--mode <mode>',
      'errorifexists (the default), ignore, append, overwrite, upsert or scd2',
    )
    .option('--keys <columns>', "the target's key; by default the source's primary key")
    .option('--from-format <format>', "the source's format, if its name does not tell")
    .option('--to-format <format>', "the target's format; parquet for a folder")
    .option('--read <key=value>', 'an option of the source; may be repeated', repeated)
    .option('--write <key=value>', 'an option of the target; may be repeated', repeated)
    .action((source: string, target: string, flags: CopyFlags) =>
      perform(
        program,
        async () =>
          (await import('../copy.js')).copyCommand(source, target, flags, program.secrets),
        'Options are set with --read key=value for the source, and --write key=value for the target.',
      ),
    );
}
