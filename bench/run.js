// Times whole processes in turns. A time counts only if the output equals the first contender's.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { ensureRatings } from './lines/data.js';

const { values } = parseArgs({
  options: {
    lines: { type: 'string', default: '5000000' },
    rounds: { type: 'string', default: '5' },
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
  { name: 'plain Node loop into a Map', script: 'lines/plain-loop.js', runs: [] },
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
const secondsOf = ({ runs }) => median(runs.map(({ seconds }) => seconds));
console.table(
  Object.fromEntries(
    contenders.map((contender) => [
      contender.name,
      {
        seconds: Number(secondsOf(contender).toFixed(2)),
        ratio: Number((secondsOf(contender) / secondsOf(contenders[0])).toFixed(2)),
        'peak MB': Math.round(median(contender.runs.map(({ megabytes }) => megabytes))),
      },
    ]),
  ),
);
