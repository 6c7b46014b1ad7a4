/** `millrace check`: all that can be found wrong with a pipeline without running it. */
import { EMPTY } from 'rxjs';
import type { Log } from '../../api/log.js';
import { Runtime } from '../../api/runtime.js';
import type { Plan } from '../../plan/plan.js';
import { fromDDL } from '../../schema/ddl.js';
import { DataError, messageOf } from '../../schema/errors.js';
import { StringType } from '../../schema/types.js';
import { isKeyed } from '../../sinks/sink.js';
import { STANDARD_STREAM } from '../../sources/files/paths.js';
import { declaredRecords } from '../../sources/records.js';
import { optionNamed } from '../endpoint.js';
import type { Declaration } from '../endpoint.js';
import { Mistake } from '../errors.js';
import type { Position } from '../errors.js';
import { draftGraph, planOfOutput } from '../graph.js';
import type { Graph, Output } from '../graph.js';
import { cursorIncrement } from '../incremental/cursor.js';
import { incrementalNodes, requireFitSink, requireRowWise } from '../incremental/refusals.js';
import { requireWholeLookups } from '../expect/lookups.js';
import type { Pipeline } from '../load.js';
import { UNKNOWN_PLAN, UnknownColumns } from '../mistakes.js';
import type { Source } from '../source.js';
import { SourcePlans } from '../source-plans.js';
import { GraphCheck } from './graph.js';
import { requireFitTarget } from './sinks.js';

export interface Remark {
  readonly position: Position;
  readonly text: string;
}

export interface Review {
  readonly mistakes: readonly Mistake[];
  /** The sources and sinks that could not be reached. */
  readonly failures: readonly Remark[];
  /** What was left unchecked on purpose, or would stop a run as things are now. */
  readonly notes: readonly Remark[];
}

export interface ReviewOptions {
  /** No source or sink is opened. */
  readonly isOffline: boolean;
  /** The rules of `run --follow` apply too. */
  readonly isFollowed?: boolean;
  readonly log: Log;
}

/** A declared column that the files lack is a mistake of the pipeline, not a source out of reach. */
function asWrongSchema({ order, name }: Source): (error: unknown) => never {
  return (error) => {
    throw order.schema && error instanceof DataError && error.errorClass === 'SCHEMA_MISMATCH'
      ? new Mistake(name.position, error.reason, error.hint)
      : error;
  };
}

class Reviewer {
  readonly failures: Remark[] = [];
  readonly notes: Remark[] = [];
  private readonly plans: SourcePlans;

  constructor(
    private readonly pipeline: Pipeline,
    private readonly runtime: Runtime,
    private readonly isOffline: boolean,
  ) {
    this.plans = new SourcePlans(runtime, true);
  }

  async review(): Promise<void> {
    const graph = draftGraph(this.pipeline, (source) => this.planOf(source));
    const check = new GraphCheck(this.runtime, this.pipeline.scope.mistakes);
    await check.check(graph);
    await this.checkCursors(graph);
    for (const output of graph.outputs) {
      await this.checkOutput(output, check.isSound(planOfOutput(output)));
    }
    this.pipeline.scope.mistakes.attempt(() => requireWholeLookups(graph));
    if (this.isOffline) {
      this.noteIncomplete();
    }
  }

  /** Those rules stop at their first fault, which would only repeat one that is known. */
  async reviewFollowing(): Promise<void> {
    const { pipeline, runtime } = this;
    if (pipeline.scope.mistakes.all.length === 0 && this.failures.length === 0) {
      const { checkFollowed, followedSources } = await import('../follow/refusals.js');
      await this.attempt(pipeline.sinks[0], () =>
        checkFollowed(pipeline, followedSources(pipeline), runtime.log),
      );
    }
  }

  private noteIncomplete(): void {
    const { nodes, sinks } = this.pipeline;
    const ends = [...nodes.filter((node) => node.kind === 'source'), ...sinks];
    for (const { owner, name } of ends.filter(({ isIncomplete }) => isIncomplete)) {
      const text = `${owner} uses a variable that is not set, so its options are not checked.`;
      this.notes.push({ position: name.position, text });
    }
  }

  private planOf(source: Source): Plan {
    const { isIncomplete, incremental, order } = source;
    // Making the plan checks the options.
    const plan = isIncomplete
      ? undefined
      : this.pipeline.scope.mistakes.attempt(() =>
          this.plans.read(
            source,
            incremental?.kind === 'files' ? (files) => Promise.resolve([...files]) : undefined,
          ),
        );
    const staysShut = this.isOffline || order.paths.includes(STANDARD_STREAM);
    if (!plan || staysShut) {
      return this.declaredPlan(source, plan !== undefined || (isIncomplete && this.isOffline));
    }
    const build = async (): Promise<Plan> =>
      (await this.attempt(source, () => this.runtime.schema(plan).catch(asWrongSchema(source))))
        ? plan
        : this.declaredPlan(source, false);
    return { kind: 'deferred', build };
  }

  private declaredPlan({ order, owner, name, entries }: Source, isTold: boolean): Plan {
    const declared =
      order.schema ?? (order.format === 'text' ? fromDDL('value string') : undefined);
    if (!declared) {
      if (isTold) {
        const text = `${owner} declares no schema, so the columns of what reads it are not checked.`;
        this.notes.push({ position: name.position, text });
      }
      return UNKNOWN_PLAN;
    }
    const fileName = optionNamed(entries, 'fileNameColumn')?.key.text;
    const schema = fileName ? declared.add(String(order.options[fileName]), StringType) : declared;
    const records = { description: name.text, chunks: EMPTY };
    return {
      kind: 'source',
      source: declaredRecords(records, schema, this.runtime.settings.timeZone),
    };
  }

  private async checkCursors({ nodes, outputs }: Graph): Promise<void> {
    for (const { declared, stages } of nodes) {
      const incremental = declared.kind === 'source' ? declared.incremental : undefined;
      if (incremental?.kind === 'cursor') {
        const merges = outputs
          .filter((output) => incrementalNodes(output).some((node) => node.declared === declared))
          .every(({ sink }) => isKeyed(sink.order.mode));
        const request = { runtime: this.runtime, merges };
        await this.attempt(declared, () =>
          cursorIncrement(stages[0].plan, incremental, undefined, request),
        );
      }
    }
  }

  private async checkOutput(output: Output, isSound: boolean): Promise<void> {
    const { sink, node } = output;
    const sources = incrementalNodes(output);
    for (const { declared } of sources) {
      this.pipeline.scope.mistakes.attempt(() => requireFitSink(sink, declared));
    }
    if (isSound && sources.length > 0) {
      await this.attempt(sink, () => requireRowWise(output, this.runtime));
    }
    const steps = isSound
      ? await this.attempt(sink, () => this.runtime.clientSteps(planOfOutput(output)))
      : [];
    if (steps?.length) {
      const text = `${sink.owner} has rows that pass through this process, for ${steps.join(', ')}.`;
      this.notes.push({ position: sink.name.position, text });
    }
    if (isSound && !sink.isIncomplete) {
      await this.attempt(sink, async () => {
        const schema = await this.runtime.schema(node.plan);
        const inspection = { schema, isOffline: this.isOffline, cluster: this.runtime.cluster };
        if ((await requireFitTarget(sink, inspection)) && sink.order.mode === 'errorifexists') {
          const text = `${sink.owner} would fail, as ${sink.target.description} exists. Set its mode to overwrite or append.`;
          this.notes.push({ position: sink.name.position, text });
        }
      });
    }
  }

  private async attempt<Result>(
    { owner, name }: Declaration,
    work: () => Promise<Result>,
  ): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof Mistake) {
        this.pipeline.scope.mistakes.add(error);
      } else if (!(error instanceof UnknownColumns)) {
        const text = `${owner} cannot be checked: ${messageOf(error)}`;
        this.failures.push({ position: name.position, text });
      }
      return undefined;
    }
  }
}

/** @param pipeline A draft, whose mistakes so far are in its list. */
export async function reviewPipeline(
  pipeline: Pipeline,
  { isOffline, isFollowed, log }: ReviewOptions,
): Promise<Review> {
  const runtime = new Runtime(pipeline.settings, log);
  try {
    const reviewer = new Reviewer(pipeline, runtime, isOffline);
    await reviewer.review();
    if (isFollowed) {
      await reviewer.reviewFollowing();
    }
    const { failures, notes } = reviewer;
    return { mistakes: pipeline.scope.mistakes.all, failures, notes };
  } finally {
    await runtime.stop();
  }
}
