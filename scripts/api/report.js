// Writes etc/millrace.api.md, the record of the public API. With --check it only compares.
// Either way, an export without a doc comment fails, and so does a named type that is not exported.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { changesBetween, faultsIn } from './faults.js';

await import('../build.js');

const path = new URL('../../etc/millrace.api.md', import.meta.url);
const report = readFileSync(new URL('../../build/types/millrace.api.md', import.meta.url), 'utf8');
const faults = faultsIn(report);

if (process.argv.includes('--check')) {
  faults.push(...changesBetween(existsSync(path) ? readFileSync(path, 'utf8') : '', report));
} else if (faults.length === 0) {
  mkdirSync(new URL('.', path), { recursive: true });
  writeFileSync(path, report);
}

faults.forEach((fault) => console.error(fault));
process.exitCode = faults.length > 0 ? 1 : 0;
