import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { installSpark, sparkEnvironment } from './install.js';

export const TWINS_RECORDING = new URL('../../test/examples/recorded.json', import.meta.url);

/** What the PySpark twins of the example programs print, as JSON. */
export async function runTwins() {
  const script = fileURLToPath(new URL('twins.py', TWINS_RECORDING));
  return (await promisify(execFile)(installSpark(), [script], { env: sparkEnvironment() })).stdout;
}
