/** `millrace init`. */
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { RuntimeConfig } from '../api/settings.js';
import type { Secrets } from '../schema/secrets.js';
import { writeStarter } from '../pipeline/starter/starter.js';
import { localCall, parsePairs } from './command.js';
import { withRuntime } from './reading.js';
import { visibleLines } from './visible.js';

export interface InitFlags {
  readonly output: string;
  readonly table?: string;
  readonly read?: readonly string[];
}

/** Relative if the package is installed in the project, so that it holds on other machines too. */
function editorSchemaFor(file: string): string {
  const url = new URL('../../pipeline.schema.json', import.meta.url);
  const path = relative(dirname(resolve(file)), fileURLToPath(url)).replaceAll(sep, '/');
  return /^(?:\.\.\/)*node_modules\/\S+$/.test(path) ? `./${path}` : url.href;
}

function shellWord(path: string): string {
  const word = path.startsWith('-') ? `./${path}` : path;
  return /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export async function initCommand(
  source: string | undefined,
  { output: file, table, read = [] }: InitFlags,
  secrets: Secrets,
): Promise<void> {
  const order = {
    source,
    file,
    table,
    read: Object.fromEntries(parsePairs(read, '--read encoding=GBK')),
    editorSchema: editorSchemaFor(file),
  };
  const { files, variables } = await withRuntime(new RuntimeConfig(new Map()), secrets, (runtime) =>
    writeStarter(order, localCall(secrets), runtime),
  );
  // Where it took npx to find the command, it will again.
  const command = process.env.npm_command === 'exec' ? 'npx millrace' : 'millrace';
  const lines = [
    ...[...variables].map(([name, key]) => `export ${name}='the ${key} that you gave'`),
    ...['check', 'preview', 'test', 'run'].map((name) => `${command} ${name} ${shellWord(file)}`),
  ];
  console.log(visibleLines([`Wrote ${files.join(' and ')}. Next:`, ...lines].join('\n  ')));
}
