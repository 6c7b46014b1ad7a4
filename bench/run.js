// Times whole processes in turns. A time counts only if the output equals the first contender's.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { ensureRatings } from './lines/data.js';

const { values } = parseArgs({
  options: {
    lines: { type: 'string', default: '5000000' },
    rounds: { type: 'string', default: '11' },
  },
});
const [lineCount, rounds] = [Number(values.lines), Number(values.rounds)];
const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function measure(script, input) {
  const start = performance.now();
  const { status, output } = spawnSync(
    process.execPath,
    ['--import', new URL('report-memory.js', import.meta.url).href, here(script), input],
    {
      stdio: ['ignore', 'pipe', 'inherit', 'pipe'],
      encoding: 'utf8',
    },
  );
  if (status !== 0) {
    throw new Error(`${script} failed`);
  }
  return {
    seconds: (performance.now() - start) / 1000,
    text: output[1],
    megabytes: output[3] / 1024,
  };
}

const input = here(`data/ratings-${lineCount}.tsv`);
await ensureRatings(input, lineCount);

const contenders = [
  { name: 'Node loop over blocks', script: 'lines/block-loop.js', runs: [] },
  { name: 'Node loop over readline', script: 'lines/readline-loop.js', runs: [] },
  { name: 'Millrace', script: 'lines/millrace.js', runs: [] },
];
for (let round = 0; round < rounds; round++) {
  for (const { name, script, runs } of contenders) {
    runs.push(measure(script, input));
    if (runs.at(-1).text !== contenders[0].runs[0].text) {
      throw new Error(`${name} gave another result`);
    }
  }
}

console.log(
  `${lineCount} lines: textFile, map to Rows, createDataFrame, groupBy. Medians of ${rounds}.`,
);
console.log(`Node ${process.version}, ${cpus().length} cores, ${cpus()[0].model}`);
// A machine's speed drifts, so each run is held against the loop's run of the same round.
function summary({ runs }) {
  const ratios = runs.map(({ seconds }, round) => seconds / contenders[0].runs[round].seconds);
  return {
    seconds: Number(median(runs.map(({ seconds }) => seconds)).toFixed(2)),
    ratio: Number(median(ratios).toFixed(2)),
    'range of ratios': `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`,
    'peak MB': Math.round(median(runs.map(({ megabytes }) => megabytes))),
  };
}
console.table(
  Object.fromEntries(contenders.map((contender) => [contender.name, summary(contender)])),
);
