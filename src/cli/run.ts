/** `millrace run`: the lock, the run itself, its record, its summary and its webhook. */
import { parse, resolve } from 'node:path';
import { RunFailure } from '../pipeline/errors.js';
import type { NodeResult } from '../pipeline/events.js';
import { expectedRowsOf } from '../pipeline/history/expected-rows.js';
import { stateFolderOf } from '../pipeline/history/folder.js';
import { AlreadyRunning, lockPipeline } from '../pipeline/history/lock.js';
import type { Lock } from '../pipeline/history/lock.js';
import type { RunRecord } from '../pipeline/history/record.js';
import { forgetOldRuns, saveRecord } from '../pipeline/history/store.js';
import type { Hooks } from '../pipeline/hooks.js';
import type { PositionFlags } from '../pipeline/incremental/ledger.js';
import { loadPipeline } from '../pipeline/load.js';
import type { Pipeline } from '../pipeline/load.js';
import { runPipeline } from '../pipeline/run.js';
import type { RunOptions } from '../pipeline/run.js';
import { salvageHooks } from '../pipeline/salvage.js';
import { messageOf } from '../schema/errors.js';
import { callOf } from './command.js';
import type { PipelineFlags } from './command.js';
import { Display } from './display.js';
import type { OutputFlags } from './display.js';
import { interruptible } from './interrupt.js';
import { headlineOf } from './summary.js';
import { printFailure } from './program.js';
import type { Program } from './program.js';
import { Watcher } from './watcher.js';

export type RunFlags = PipelineFlags & PositionFlags & OutputFlags & { readonly follow?: boolean };

class Attendant {
  private readonly display: Display;
  private readonly watcher: Watcher;
  private readonly folder: string | undefined;
  private lock: Lock | undefined;
  private crash: RunFailure | undefined;
  private hooks: Hooks | undefined;

  constructor(
    private readonly file: string,
    private readonly flags: RunFlags,
    private readonly program: Program,
  ) {
    const identity = { name: parse(file).name, file: resolve(file) };
    this.display = new Display(flags, program.secrets);
    this.watcher = new Watcher(identity, this.display, program.secrets);
    this.folder = stateFolderOf(file);
  }

  async attend(signal: AbortSignal): Promise<void> {
    let thrown: unknown;
    try {
      await this.stoppingOnCrash(signal, async (stop) => this.run(await this.load(), stop));
      this.conclude(this.watcher.succeed());
    } catch (error) {
      if (error instanceof AlreadyRunning) {
        // The run that is under way is the one to be recorded and told of.
        this.display.end(this.watcher.fail(error));
        throw error;
      }
      thrown = error;
      this.conclude(this.watcher.fail(error));
      await printFailure(this.program, error);
    }
    await this.notify(this.watcher.recorder.record(), thrown);
  }

  /** An error that nothing catches, as in a timer of the user's module, ends the run like a signal. */
  private async stoppingOnCrash(
    signal: AbortSignal,
    work: (signal: AbortSignal) => Promise<void>,
  ): Promise<void> {
    const controller = new AbortController();
    const onCrash = (error: unknown): void => {
      const outcome = this.flags.follow ? 'The batches so far are committed.' : undefined;
      this.crash ??= new RunFailure('The run', error, outcome);
      controller.abort(this.crash);
    };
    signal.addEventListener('abort', () => controller.abort(signal.reason));
    process.on('uncaughtException', onCrash);
    try {
      await work(controller.signal);
    } finally {
      process.off('uncaughtException', onCrash);
    }
    if (this.crash && this.flags.follow) {
      throw this.crash;
    }
    if (this.crash) {
      this.watcher.log.warn(
        `An error came too late to stop the commits: ${messageOf(this.crash.cause)}`,
      );
    }
  }

  private async load(): Promise<Pipeline> {
    const call = callOf(this.flags, this.program.secrets);
    try {
      const pipeline = await loadPipeline(this.file, call);
      this.hooks = pipeline.hooks;
      this.watcher.start(pipeline);
      return pipeline;
    } catch (error) {
      this.hooks = this.folder === undefined ? undefined : salvageHooks(this.file, call);
      throw error;
    }
  }

  private async run(pipeline: Pipeline, signal: AbortSignal): Promise<void> {
    const { watcher, folder } = this;
    const { fullRefresh, keepPosition, follow } = this.flags;
    if (folder === undefined) {
      watcher.log.warn(
        `${this.file} is not a regular file, so the run has no lock and no history.`,
      );
    } else {
      this.lock = await lockPipeline(folder, watcher.recorder.record());
    }
    this.saveSoFar();
    if (follow) {
      return this.follow(pipeline, { fullRefresh, keepPosition, signal });
    }
    watcher.events.subscribe(({ kind }) => kind === 'results' && this.saveSoFar());
    const isWatched = folder !== undefined && this.display.progressMillis !== undefined;
    const options = watcher.options(isWatched ? await expectedRowsOf(pipeline) : undefined);
    await runPipeline(pipeline, { ...options, fullRefresh, keepPosition, signal });
  }

  private async follow(pipeline: Pipeline, options: RunOptions): Promise<void> {
    const { followPipeline } = await import('../pipeline/follow/follow.js');
    const { recorder, log } = this.watcher;
    recorder.batchCount = 0;
    const onBatch = (results: NodeResult[], totals: NodeResult[]): void => {
      recorder.results = totals;
      recorder.batchCount = (recorder.batchCount ?? 0) + 1;
      this.saveSoFar();
      this.display.batch(recorder.batchCount, results);
    };
    recorder.results = await followPipeline(pipeline, { ...options, log, onBatch });
  }

  /** Should the run be killed, its record then says what was committed. */
  private saveSoFar(): void {
    this.save(this.watcher.recorder.record());
  }

  /** Gives the reason if it fails, which must not fail the run. */
  private save(record: RunRecord): string | undefined {
    try {
      if (this.folder !== undefined) {
        saveRecord(this.folder, record);
        if (record.status !== 'running') {
          forgetOldRuns(this.folder, record.id);
        }
      }
      return undefined;
    } catch (error) {
      return messageOf(error);
    }
  }

  private conclude(record: RunRecord): void {
    const problem = this.save(record);
    // Without the lock, the folder's fault has been told already, or a mistake matters more.
    if (problem !== undefined && this.lock) {
      this.display.alert(`The run could not be recorded: ${problem}`);
    }
    this.lock?.release();
    this.display.end(record);
  }

  private async notify(record: RunRecord, thrown: unknown): Promise<void> {
    const key = record.status === 'done' ? 'onSuccess' : 'onFailure';
    const hook = this.hooks?.[key];
    if (!hook) {
      return;
    }
    const { post, summaryOf } = await import('../pipeline/webhook.js');
    const problem = await post(hook, summaryOf(record, headlineOf(record), thrown));
    if (problem !== undefined) {
      const text = `The webhook of ${key} failed: ${problem}.`;
      this.display.alert(text);
      this.save({ ...record, notes: [...record.notes, text] });
    }
  }
}

export function runCommand(file: string, flags: RunFlags, program: Program): Promise<void> {
  return interruptible((signal) => new Attendant(file, flags, program).attend(signal));
}
