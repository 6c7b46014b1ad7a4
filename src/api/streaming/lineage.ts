/** Which streams a plan reads, also through steps whose input is hidden in a function. */
import type { Plan } from '../../plan/plan.js';
import type { Relation } from '../../plan/relation.js';
import type { DataSource, Scan } from '../../plan/scan.js';
import { AnalysisError } from '../../schema/errors.js';

const streams = new WeakSet<object>();
const hiddenInputs = new WeakMap<object, Plan>();
const scansOfBatches = new WeakSet<Scan>();

export interface Lineage {
  /** The plans that `planOfStream` made. */
  readonly streams: Plan[];
  /** The plans whose rows a JavaScript function gets, or from whose schema a step is built. */
  readonly hiddenInputs: Plan[];
}

export function lineageOf(root: Plan): Lineage {
  const found: Lineage = { streams: [], hiddenInputs: [] };
  const parts = new Set<object>([root]);
  for (const part of parts) {
    const input = hiddenInputs.get(part);
    if (streams.has(part)) {
      found.streams.push(part as Plan);
    } else if (input) {
      found.hiddenInputs.push(input);
      parts.add(input);
    } else if (Array.isArray(part) || Object.getPrototypeOf(part) === Object.prototype) {
      for (const child of 'source' in part ? [] : (Object.values(part) as unknown[])) {
        if (typeof child === 'object' && child !== null) {
          parts.add(child);
        }
      }
    }
  }
  return found;
}

export function isStreaming(plan: Plan): boolean {
  return lineageOf(plan).streams.length > 0;
}

export function notStarted(action: string): AnalysisError {
  return new AnalysisError(
    'STREAMING_ACTION_NOT_ALLOWED',
    `Queries with streaming sources must be executed with writeStream.start(), not with ${action}`,
    { hint: 'Inside writeStream.foreachBatch, each batch is an ordinary DataFrame.' },
  );
}

/** Notes that the plan is made from the input. Gives the plan. */
export function madeFrom(input: Plan, plan: Plan): Plan {
  hiddenInputs.set(plan, input);
  return plan;
}

function ofBatches({ description, ...source }: DataSource): Plan {
  const resolve: DataSource['resolve'] = async () => {
    const scans = await source.resolve();
    (scans as readonly Scan[]).forEach((scan) => scansOfBatches.add(scan));
    return scans;
  };
  return { kind: 'source', source: { description, resolve } };
}

export function planOfStream(source: DataSource): Plan {
  const plan = ofBatches(source);
  streams.add(plan);
  return plan;
}

/** @param results The source of what a JavaScript function makes of the input's rows. */
export function throughJavaScript(input: Plan, results: Plan): Plan {
  return results.kind === 'source' && isStreaming(input)
    ? madeFrom(input, ofBatches(results.source))
    : results;
}

/** Whether the relation gives other rows in each batch. */
export function isOfBatches(relation: Relation): boolean {
  return relation.kind === 'scan' && scansOfBatches.has(relation.scan);
}
