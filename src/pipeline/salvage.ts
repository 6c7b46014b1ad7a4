import { readFileSync } from 'node:fs';
import { attempt } from '../stream/attempt.js';
import { readHooks } from './hooks.js';
import type { Hooks } from './hooks.js';
import type { Call } from './load.js';
import { Placeholders } from './placeholders.js';
import { decodeFile } from './yaml/decode.js';
import { parseYaml } from './yaml/parse.js';
import { entriesOf } from './yaml/tree.js';

/** The `onFailure` of a pipeline with a mistake elsewhere, such as a variable that is not set. */
export function salvageHooks(file: string, { environment, secrets }: Call): Hooks | undefined {
  return attempt(() => {
    const root = parseYaml(decodeFile(readFileSync(file), file), file);
    const entries = entriesOf(root, 'A pipeline').filter(({ key }) => key.text === 'onFailure');
    const { fill, lacksVariable } = new Placeholders(environment, secrets, (mistake) => {
      throw mistake;
    });
    return readHooks(entries, { fill, lacksVariable, secrets });
  });
}
