import { SINK_FORMATS } from '../../build/sinks/formats.js';
import { SOURCE_FORMATS } from '../../build/sources/formats.js';

function defaultOf(schema) {
  const { success, data } = schema.safeParse(undefined);
  return !success ? 'required' : data === undefined ? '' : `\`${JSON.stringify(data)}\``;
}

function section(verb, [name, { options }]) {
  const rows = Object.entries(options.shape).map(
    ([option, schema]) => `| \`${option}\` | ${defaultOf(schema)} | ${schema.description} |`,
  );
  const table =
    rows.length > 0
      ? ['| option | default | meaning |', '|---|---|---|', ...rows].join('\n')
      : 'No options.';
  return `## ${verb} ${name}\n\n${table}\n`;
}

export function optionsPage() {
  return [
    '# Options\n',
    'The same names serve in `.option(name, value)` and as keys of a source or a sink in a pipeline. They ignore case, and an unknown one is an error.\n',
    ...Object.entries(SOURCE_FORMATS).map((entry) => section('Reading', entry)),
    ...Object.entries(SINK_FORMATS).map((entry) => section('Writing', entry)),
  ].join('\n');
}
