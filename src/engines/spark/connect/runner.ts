/** Runs the plans of a session: each in its turn, and with no secret in its error. */
import { once } from 'node:events';
import { MillraceError } from '../../../schema/errors.js';
import type { Secrets } from '../../../schema/secrets.js';
import type { TimeZone } from '../../../schema/values/time-zone.js';
import { sessionStopped } from './channel.js';
import type { Channel } from './channel.js';
import type { Message } from './codec.js';
import { translated } from './errors.js';
import { Execution } from './execution.js';
import type { Response } from './execution.js';
import { guardJob, unlessDying } from './exit.js';
import { Findings } from './findings.js';
import { ENUMS } from './protocol.js';
import { NameTurns, ZoneTurns } from './turns.js';

/** Makes the protocol's Plan, or its Command. */
export type Planner = (findings: Findings) => Message;

function cancellation({ reason }: AbortSignal): MillraceError {
  return reason instanceof MillraceError
    ? reason
    : new MillraceError('CANCELLED', 'The query was cancelled');
}

export class Runner {
  private readonly zones = new ZoneTurns((zone) =>
    this.set({ 'spark.sql.session.timeZone': zone }),
  );
  private readonly names = new NameTurns();
  /** With whether each has a zone. */
  private readonly running = new Map<Execution, boolean>();
  private isStopped = false;

  constructor(
    private readonly channel: Channel,
    private readonly secrets: Secrets,
  ) {}

  async *run(planner: Planner, zone?: TimeZone, signal?: AbortSignal): AsyncGenerator<Response> {
    if (signal?.aborted) {
      throw cancellation(signal);
    }
    if (zone && this.isStopped) {
      throw sessionStopped();
    }
    const [plan, findings] = this.planned(planner);
    const execution = new Execution(this.channel, plan);
    const zoneTurn = zone && this.zones.join(zone.id);
    const nameTurn = this.names.join(findings.inputNames);
    const cancel = (): void => void execution.end(signal?.reason);
    const unguard = guardJob();
    this.running.set(execution, zone !== undefined);
    signal?.addEventListener('abort', cancel);
    // A reader that is cancelled while it pauses may never come back here.
    const ended = once(execution.signal, 'abort').then(async () => {
      await execution.end();
      signal?.removeEventListener('abort', cancel);
      this.running.delete(execution);
      zoneTurn?.leave();
      nameTurn.leave();
      unguard();
    });
    try {
      await Promise.race([Promise.all([zoneTurn?.begun, nameTurn.begun]), ended]);
      for await (const response of execution.responses()) {
        findings.noteCounts(response);
        if (response.schema) {
          nameTurn.leave();
        }
        if (response.arrow_batch) {
          // The last stage has started and has its settings, and the reader may wait for another query.
          zoneTurn?.leave();
        }
        yield response;
      }
    } catch (error) {
      throw await this.failure(error, execution.signal);
    } finally {
      void execution.end();
      await ended;
      await (zone && unlessDying());
    }
    findings.reportCounts();
  }

  async command(planner: Planner, zone?: TimeZone, signal?: AbortSignal): Promise<Response[]> {
    const results: Response[] = [];
    for await (const response of this.run(
      (findings) => ({ command: planner(findings) }),
      zone,
      signal,
    )) {
      if (!response.execution_progress) {
        results.push(response);
      }
    }
    return results;
  }

  async explain(planner: Planner, zone: TimeZone): Promise<string> {
    const [plan, { inputNames }] = this.planned(planner);
    const explain_mode = ENUMS['AnalyzePlanRequest.Explain.EXPLAIN_MODE_SIMPLE'];
    const turns = [this.zones.join(zone.id), this.names.join(inputNames)];
    const asked = Promise.all(turns.map(({ begun }) => begun))
      .then(() => this.channel.ask('AnalyzePlan', { explain: { plan, explain_mode } }))
      .finally(() => turns.forEach(({ leave }) => leave()));
    const { explain } = await this.translating(asked);
    return this.secrets.hide((explain as { explain_string: string }).explain_string);
  }

  async set(settings: Readonly<Record<string, string>>): Promise<void> {
    this.noteSecrets(settings);
    const pairs = Object.entries(settings).map(([key, value]) => ({ key, value }));
    await this.translating(this.channel.ask('Config', { operation: { set: { pairs } } }));
  }

  progress(): number | undefined {
    return [...this.running].findLast(([, hasZone]) => hasZone)?.[0].fraction;
  }

  /** Cancels what is running. From then on, it takes only plans without a zone. */
  async stop(): Promise<void> {
    this.isStopped = true;
    const reason = new MillraceError('CANCELLED', 'The session was stopped while a query ran');
    await Promise.all([...this.running.keys()].map((execution) => execution.end(reason)));
  }

  async failure(error: unknown, signal?: AbortSignal): Promise<MillraceError> {
    const { channel, secrets } = this;
    return signal?.aborted
      ? cancellation(signal)
      : translated(error, channel.address.target, (text) => secrets.hide(text), channel);
  }

  translating<Result>(work: Promise<Result>): Promise<Result> {
    return work.catch(async (error: unknown) => {
      throw await this.failure(error);
    });
  }

  private noteSecrets(options: Readonly<Record<string, string>>): void {
    Object.entries(options).forEach(([name, value]) => this.secrets.noteValue(name, value));
  }

  private planned(planner: Planner): [Message, Findings] {
    const findings = new Findings();
    const plan = planner(findings);
    findings.options.forEach((options) => this.noteSecrets(options));
    return [plan, findings];
  }
}
