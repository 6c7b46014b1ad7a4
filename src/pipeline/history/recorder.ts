import { STANDARD_STREAM } from '../../sources/files/paths.js';
import { STANDARD_INPUT } from '../../sources/files/piped.js';
import type { NodeResult } from '../events.js';
import type { Pipeline } from '../load.js';
import type { Secrets } from '../../schema/secrets.js';
import { excerpt, nodeRecord, roundedSeconds } from './node-records.js';
import { RECORD_VERSION } from './record.js';
import type { RunRecord } from './record.js';
import { newRunId } from './store.js';

const KEPT_NOTES = 100;
const NOTE_LENGTH = 2000;
const ERROR_LENGTH = 20_000;

/** What is run. It is known even of a pipeline that cannot be read. */
export type Identity = Pick<Pipeline, 'name' | 'file'>;

/** Gathers the record of one run. */
export class Recorder {
  results: readonly NodeResult[] = [];
  batchCount: number | undefined;
  private readonly startedAt = new Date();
  private readonly start = performance.now();
  private readonly id = newRunId(this.startedAt);
  private readonly notes: string[] = [];
  /** As the pipeline declares them, since a followed batch reads a file of its own. */
  private readonly paths = new Map<string, string | undefined>();
  private noteCount = 0;
  private scheduledAt: Date | undefined;
  private cluster: string | undefined;
  private outcome: Pick<RunRecord, 'status' | 'seconds' | 'error'> = { status: 'running' };

  constructor(
    private identity: Identity,
    private readonly secrets: Secrets,
  ) {}

  describe({ name, scheduledTime, nodes, settings }: Pipeline): void {
    for (const { name: source, order } of nodes.filter((node) => node.kind === 'source')) {
      const path = order.paths.at(0);
      this.paths.set(source.text, path === STANDARD_STREAM ? STANDARD_INPUT : path);
    }
    this.identity = { ...this.identity, name };
    this.scheduledAt = scheduledTime.isGiven ? scheduledTime.instant : undefined;
    this.cluster = settings.remote?.target;
  }

  note(text: string): void {
    if (++this.noteCount <= KEPT_NOTES) {
      this.notes.push(excerpt(text, this.secrets, NOTE_LENGTH));
    }
  }

  finish(status: 'done' | 'failed' | 'stopped', error?: string): void {
    const seconds = roundedSeconds((performance.now() - this.start) / 1000);
    this.outcome = { status, seconds, error: error && excerpt(error, this.secrets, ERROR_LENGTH) };
  }

  record(): RunRecord {
    const { secrets } = this;
    const leftOut = this.noteCount - this.notes.length;
    return {
      version: RECORD_VERSION,
      id: this.id,
      pipeline: secrets.hide(this.identity.name),
      file: secrets.hide(this.identity.file),
      startedAt: this.startedAt.toISOString(),
      scheduledAt: this.scheduledAt?.toISOString(),
      cluster: this.cluster,
      ...this.outcome,
      batchCount: this.batchCount,
      notes: [...this.notes, ...(leftOut > 0 ? [`Further notes, not kept: ${leftOut}.`] : [])],
      nodes: this.results.map((result) =>
        nodeRecord({ ...result, origin: this.paths.get(result.name) ?? result.origin }, secrets),
      ),
    };
  }
}
