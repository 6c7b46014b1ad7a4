import { Command } from 'commander';
import { COMMANDS } from '../../build/cli/definitions/commands.js';

const sentence = (text) => `${text[0].toUpperCase()}${text.slice(1)}.`.replaceAll('*', '\\*');

function rowOf(term, { description, argChoices, defaultValue }) {
  const notes = [
    description,
    argChoices && `one of ${argChoices.map((choice) => `\`${choice}\``).join(', ')}`,
    defaultValue !== undefined && `the default is \`${defaultValue}\``,
  ];
  return `| \`${term}\` | ${notes.filter(Boolean).map(sentence).join(' ')} |`;
}

function section(command) {
  return [
    `## ${command.name()}\n`,
    `\`millrace ${command.name()} ${command.usage()}\`\n`,
    `${sentence(command.description())}\n`,
    '| argument | meaning |',
    '|---|---|',
    ...command.registeredArguments.map((argument) => rowOf(argument.name(), argument)),
    ...command.options.map((option) => rowOf(option.flags, option)),
    '',
  ].join('\n');
}

export function commandsPage() {
  const root = new Command('millrace');
  COMMANDS.forEach((define) => define({ root }));
  return [
    '# Commands\n',
    'Every command also takes `--help` and `--debug`. [Pipelines](pipelines.md#commands) leads to the page of each, and [Runs](runs.md#output) has the exit codes.\n',
    ...root.commands.map(section),
  ].join('\n');
}
