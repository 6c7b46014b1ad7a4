// npm run bench -- [lines|databases] [--rounds N] [--rows N] [--only PART-OF-A-TITLE]
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';

const SUITES = ['lines', 'databases'];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rows: { type: 'string' }, rounds: { type: 'string' }, only: { type: 'string' } },
});
const unknown = positionals.find((name) => !SUITES.includes(name));
if (unknown) {
  throw new Error(`There is no suite "${unknown}". The suites are: ${SUITES.join(', ')}.`);
}
const [rows, rounds] = [values.rows, values.rounds].map((given) => given && Number(given));

console.log(`Node ${process.version}, ${cpus().length} cores, ${cpus()[0].model}`);
for (const name of positionals.length > 0 ? positionals : SUITES) {
  const { run } = await import(`./${name}/suite.js`);
  await run({ rows, rounds, only: values.only ?? '' });
}
