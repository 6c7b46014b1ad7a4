// Records what the PySpark twins of the example programs print.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { installSpark, sparkEnvironment } from './install.js';

const at = (name) => fileURLToPath(new URL(`../../test/examples/${name}`, import.meta.url));
const python = installSpark();
writeFileSync(
  at('recorded.json'),
  execFileSync(python, [at('twins.py')], {
    env: sparkEnvironment(),
    stdio: ['ignore', 'pipe', 'ignore'],
  }),
);
