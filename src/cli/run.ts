/** `millrace run`. */
import type { PositionFlags } from '../pipeline/incremental/ledger.js';
import type { Pipeline } from '../pipeline/load.js';
import { runPipeline } from '../pipeline/run.js';
import type { Secrets } from '../pipeline/secrets.js';
import { STANDARD_STREAM } from '../sources/files/listing.js';
import { loadCalled, terminalLog } from './command.js';
import type { PipelineFlags } from './command.js';
import { interruptible } from './interrupt.js';
import { summaryText } from './output.js';

export async function runAndSummarize(
  pipeline: Pipeline,
  flags: PositionFlags,
  secrets: Secrets,
): Promise<void> {
  const start = performance.now();
  const log = terminalLog(secrets);
  const results = await interruptible((signal) => runPipeline(pipeline, { ...flags, signal, log }));
  const printsRows = pipeline.sinks.some(({ order }) => order.path === STANDARD_STREAM);
  const summary = { name: pipeline.name, results, seconds: (performance.now() - start) / 1000 };
  console[printsRows ? 'error' : 'log'](summaryText(summary, secrets));
}

export async function runCommand(
  file: string,
  flags: PipelineFlags & PositionFlags,
  secrets: Secrets,
): Promise<void> {
  await runAndSummarize(await loadCalled(file, flags, secrets), flags, secrets);
}
