import { fileOptions } from '../../build/sinks/files/options.js';
import { pathOptions } from '../../build/sources/files/path-options.js';
import { SINK_FORMATS } from '../../build/sinks/formats.js';
import { SOURCE_FORMATS } from '../../build/sources/formats.js';

function defaultOf(schema) {
  const { success, data } = schema.safeParse(undefined);
  return !success ? 'required' : data === undefined ? '' : `\`${JSON.stringify(data)}\``;
}

function section(title, shape, shared = {}) {
  const own = Object.entries(shape).filter(([option, schema]) => shared[option] !== schema);
  const rows = own.map(
    ([option, schema]) => `| \`${option}\` | ${defaultOf(schema)} | ${schema.description} |`,
  );
  const table =
    rows.length > 0
      ? ['| option | default | meaning |', '|---|---|---|', ...rows].join('\n')
      : 'None of its own.';
  return `## ${title}\n\n${table}\n`;
}

export function optionsPage() {
  return [
    '# Options\n',
    'The same names serve in `.option(name, value)` and as keys of a source or a sink in a pipeline. They ignore case, and an unknown one is an error.\n',
    section('Reading any file', pathOptions),
    ...Object.entries(SOURCE_FORMATS).map(([name, { options }]) =>
      section(`Reading ${name}`, options.shape, pathOptions),
    ),
    section('Writing any file', fileOptions),
    ...Object.entries(SINK_FORMATS).map(([name, { options }]) =>
      section(`Writing ${name}`, options.shape, fileOptions),
    ),
  ].join('\n');
}
