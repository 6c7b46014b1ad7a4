/** What is known of one run: the history stores it, and `--json` and the webhooks send it. */
import type { BadRowReport, RejectSample } from '../../sources/source.js';
import type { Finding } from '../expect/finding.js';

export const RECORD_VERSION = 1;

export interface ColumnRecord {
  readonly name: string;
  /** As in a schema's DDL. */
  readonly type: string;
  readonly nullable: boolean;
}

export interface NodeRecord {
  readonly kind: 'source' | 'transform' | 'sink';
  /** A sink may have the name of a source or a transform. */
  readonly name: string;
  /** The names of the sources and transforms that it reads. */
  readonly inputs: readonly string[];
  /** A path, or a table and its address. */
  readonly place?: string | undefined;
  readonly columns?: readonly ColumnRecord[] | undefined;
  /** Missing if it did not run, or if a sink's mode left its target alone. */
  readonly rowCount?: number | undefined;
  /** Nodes run side by side in one query, so these overlap. */
  readonly seconds?: number | undefined;
  readonly badRows?: (BadRowReport & { readonly samples: readonly RejectSample[] }) | undefined;
  readonly findings: readonly Finding[];
  /** For a sink. */
  readonly isCommitted?: boolean | undefined;
}

/** No text in it holds a password. */
export interface RunRecord {
  readonly version: typeof RECORD_VERSION;
  readonly id: string;
  readonly pipeline: string;
  readonly file: string;
  readonly status: 'running' | 'done' | 'failed' | 'stopped' | 'killed';
  /** Times are in ISO 8601, in UTC. */
  readonly startedAt: string;
  /** Set if the run was given one, by the scheduler or with `--at`. */
  readonly scheduledAt?: string | undefined;
  /** The host and port of the Spark cluster that it ran on. */
  readonly cluster?: string | undefined;
  /** Missing while it runs, and if it was killed. */
  readonly seconds?: number | undefined;
  /** For a run with `--follow`: how many batches it has committed. */
  readonly batchCount?: number | undefined;
  readonly error?: string | undefined;
  readonly notes: readonly string[];
  /** Each after those that it reads, and the sinks last. */
  readonly nodes: readonly NodeRecord[];
}
