import { Option } from 'commander';
import type { CheckFlags } from '../check.js';
import { perform, pipelineCommand } from '../program.js';
import type { Program } from '../program.js';

export function defineCheck(program: Program): void {
  pipelineCommand(program, 'check', 'report all mistakes in a pipeline, and write nothing')
    .option('--offline', 'need no file, database or variable, and use the declared schemas')
    .addOption(new Option('--follow', 'also apply the rules of run --follow').conflicts('offline'))
    .action((file: string, flags: CheckFlags) =>
      perform(program, async () =>
        (await import('../check.js')).checkCommand(file, flags, program.secrets),
      ),
    );
}
