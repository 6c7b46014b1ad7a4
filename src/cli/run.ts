/** `millrace run`. */
import { Log } from '../api/log.js';
import { Mistake } from '../pipeline/errors.js';
import { loadPipeline } from '../pipeline/load.js';
import { runPipeline } from '../pipeline/run.js';
import type { Secrets } from '../pipeline/secrets.js';
import { STANDARD_STREAM } from '../sources/files/listing.js';
import { EXIT_CODES } from './exit-codes.js';
import { interruptible } from './interrupt.js';
import { errorText, noteText, summaryText } from './output.js';

function parsePairs(pairs: readonly string[]): Map<string, string> {
  return new Map(
    pairs.map((pair) => {
      const match = /^([\w.-]+)=(.*)$/s.exec(pair);
      if (!match) {
        throw new Mistake(undefined, '-p takes key=value', 'Write it like -p floor=20.');
      }
      return [match[1], match[2]];
    }),
  );
}

/** Gives the exit code. */
export async function runCommand(
  file: string,
  pairs: readonly string[],
  secrets: Secrets,
): Promise<number> {
  const start = performance.now();
  try {
    const call = { parameters: parsePairs(pairs), environment: process.env, secrets };
    const pipeline = await loadPipeline(file, call);
    const log = new Log((text) => console.error(noteText(text, secrets)));
    const results = await interruptible((signal) => runPipeline(pipeline, signal, log));
    const seconds = (performance.now() - start) / 1000;
    const printsRows = pipeline.sinks.some(({ order }) => order.path === STANDARD_STREAM);
    console[printsRows ? 'error' : 'log'](
      summaryText({ name: pipeline.name, results, seconds }, secrets),
    );
    return EXIT_CODES.done;
  } catch (error) {
    console.error(errorText(error, secrets));
    return error instanceof Mistake ? EXIT_CODES.invalid : EXIT_CODES.failed;
  }
}
