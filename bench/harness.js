// Times whole processes in turns. A time counts only if the result equals the first contender's.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

export const inBench = (name) => fileURLToPath(new URL(name, import.meta.url));

/** The command of a Node script that reports its peak memory. */
export function node(script, ...args) {
  const reporter = new URL('report-memory.js', import.meta.url).href;
  return [process.execPath, '--import', reporter, inBench(script), ...args];
}

export const millrace = (...args) => node('../dist/cli/main.js', ...args);

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

async function measure({ name, command: [program, ...args], env, before, result }) {
  await before?.();
  const start = performance.now();
  const child = spawn(program, args, {
    stdio: ['ignore', 'pipe', 'inherit', 'pipe'],
    env: { ...process.env, ...env },
  });
  const [[status], output, kilobytes] = await Promise.all([
    once(child, 'close'),
    text(child.stdout),
    text(child.stdio[3]),
  ]);
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) {
    throw new Error(`${name} failed`);
  }
  return { seconds, megabytes: kilobytes / 1024, result: result ? await result() : output };
}

/** A machine's speed drifts, so each run is held against the first contender's of the same round. */
function summary(runs, baseline) {
  const ratios = runs.map(({ seconds }, round) => seconds / baseline[round].seconds);
  return {
    seconds: Number(median(runs.map(({ seconds }) => seconds)).toFixed(2)),
    ratio: Number(median(ratios).toFixed(2)),
    'range of ratios': `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`,
    'peak MB': Math.round(median(runs.map(({ megabytes }) => megabytes))) || '',
  };
}

/**
 * A contender has a `name` and a `command`, and may have an `env`, a `before` that is not timed, and
 * a `result` that gives a text in place of its output.
 */
export async function compare(title, contenders, { rounds, only }) {
  if (!title.includes(only)) {
    return;
  }
  const runs = contenders.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, contender] of contenders.entries()) {
      runs[index].push(await measure(contender));
      if (runs[index][round].result !== runs[0][0].result) {
        throw new Error(`${contender.name} gave another result`);
      }
    }
  }
  console.log(`\n${title}. Medians of ${rounds}.`);
  console.table(
    Object.fromEntries(contenders.map(({ name }, index) => [name, summary(runs[index], runs[0])])),
  );
}
