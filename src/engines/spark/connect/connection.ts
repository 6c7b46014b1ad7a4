/** A session on a Spark Connect server. Whatever fails, fails with one of Millrace's errors. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { RecordBatch } from 'apache-arrow';
import type { Observable } from 'rxjs';
import type { Frame, FrameOf } from '../../../plan/frame.js';
import { decodeBatch } from '../../../schema/arrow/decode.js';
import type { Row } from '../../../schema/row.js';
import { Secrets } from '../../../schema/secrets.js';
import type { StructType } from '../../../schema/types.js';
import { UTC } from '../../../schema/values/time-zone.js';
import type { TimeZone } from '../../../schema/values/time-zone.js';
import { iterate, paced } from '../../../stream/pace.js';
import type { Address } from './address.js';
import { Channel } from './channel.js';
import { translated } from './errors.js';
import { FAREWELL_MILLIS } from './execution.js';
import type { Response } from './execution.js';
import { closeAtExit } from './exit.js';
import { Failure } from './failure.js';
import { ENUMS } from './protocol.js';
import { relationOf } from './relations.js';
import { batchesOf } from './results.js';
import { Runner } from './runner.js';
import type { Planner } from './runner.js';
import { Uploads } from './uploads.js';

/** What Spark's own writer is told. */
export interface RemoteWrite {
  readonly format: string;
  readonly path?: string | undefined;
  readonly mode: 'append' | 'errorifexists';
  readonly partitionBy?: readonly string[] | undefined;
  readonly options: Readonly<Record<string, string>>;
}

/** How results and errors are sent, whatever the cluster's defaults are. */
const WIRE_SETTINGS = {
  'spark.sql.execution.arrow.useLargeVarTypes': 'false',
  'spark.sql.execution.arrow.compression.codec': 'none',
  'spark.sql.connect.enrichError.enabled': 'true',
  'spark.sql.connect.serverStacktrace.enabled': 'false',
  'spark.sql.pyspark.jvmStacktrace.enabled': 'false',
  'spark.connect.progress.reportInterval': '500ms',
};

/** Spark closes a session that has not been used for an hour. */
const HEARTBEAT_MILLIS = 10 * 60_000;

const KEPT_STORAGE = { use_disk: true, use_memory: true, replication: 2 };

const ignore = (): undefined => undefined;
const query =
  (frame: Frame): Planner =>
  (findings) => ({ root: relationOf(frame, findings) });

export class Connection {
  private readonly runner: Runner;
  private readonly uploads: Uploads;
  private readonly lastTasks = new Set<() => Promise<void>>();
  private readonly heartbeat: NodeJS.Timeout;
  private readonly forgetExit = closeAtExit(() => this.close());
  private closing: Promise<void> | undefined;

  private constructor(
    private readonly channel: Channel,
    secrets: Secrets,
  ) {
    this.runner = new Runner(channel, secrets);
    this.uploads = new Uploads(channel);
    const ping = (): void => void channel.ping({ millis: FAREWELL_MILLIS }).catch(ignore);
    this.heartbeat = setInterval(ping, HEARTBEAT_MILLIS).unref();
  }

  /** @param settings Spark's, for this session. */
  static async open(
    address: Address,
    settings: Readonly<Record<string, string>>,
  ): Promise<Connection> {
    const secrets = new Secrets();
    secrets.noteValue('token', address.token ?? '');
    address.headers.forEach((value, name) =>
      secrets.noteValue(name.replace(/key|auth/, 'token'), value),
    );
    const channel = await Channel.open(address).catch(async (error: unknown) => {
      throw await translated(error, address.target, (text) => secrets.hide(text));
    });
    const connection = new Connection(channel, secrets);
    await connection.set({ ...settings, ...WIRE_SETTINGS }).catch(async (error: unknown) => {
      await connection.close();
      throw error;
    });
    return connection;
  }

  /**
   * Each subscription runs the frame. Unsubscribing cancels it.
   * @param schema The frame's columns by position. Their types must be Spark's own, but for nullability.
   */
  batches(frame: Frame, schema: StructType, zone: TimeZone): Observable<RecordBatch> {
    const run = (signal: AbortSignal): AsyncIterable<Response> =>
      this.runner.run(query(frame), zone, signal);
    return paced(async function* (signal) {
      for await (const { batch } of batchesOf(run(signal), schema)) {
        yield batch;
      }
    });
  }

  /**
   * For a small result, or a statement without one.
   * @param zone Unset for a query that has no times. It waits for no other, and is left out of `progress`.
   */
  async rows(frame: Frame, zone?: TimeZone, signal?: AbortSignal): Promise<Row[]> {
    const rows: Row[][] = [];
    for await (const { batch, schema } of batchesOf(this.runner.run(query(frame), zone, signal))) {
      rows.push(decodeBatch(batch, schema, zone ?? UTC));
    }
    return rows.flat();
  }

  /** If the signal cancels it, it rejects only when Spark has given up the job. */
  async write(
    frame: Frame,
    write: RemoteWrite,
    zone: TimeZone,
    signal?: AbortSignal,
  ): Promise<void> {
    const mode =
      write.mode === 'append'
        ? ENUMS['WriteOperation.SAVE_MODE_APPEND']
        : ENUMS['WriteOperation.SAVE_MODE_ERROR_IF_EXISTS'];
    const { format: source, path, partitionBy: partitioning_columns, options } = write;
    const command: Planner = (findings) => {
      findings.options.push(options);
      const input = relationOf(frame, findings);
      return { write_operation: { input, source, path, mode, partitioning_columns, options } };
    };
    await this.runner.command(command, zone, signal);
  }

  /** Runs the frame, and leaves each of its rows with two executors. They are never computed again. */
  async keep(frame: Frame, zone: TimeZone, signal?: AbortSignal): Promise<FrameOf<'kept'>> {
    const how = { local: true, eager: true, storage_level: KEPT_STORAGE };
    const responses = await this.runner.command(
      (findings) => ({ checkpoint_command: { relation: relationOf(frame, findings), ...how } }),
      zone,
      signal,
    );
    const [{ relation }] = responses.flatMap((each) => each.checkpoint_command_result ?? []);
    return { kind: 'kept', id: relation.relation_id };
  }

  async release({ id }: FrameOf<'kept'>): Promise<void> {
    await this.runner.command(() => ({
      remove_cached_remote_relation_command: { relation: { relation_id: id } },
    }));
  }

  /** Up to 8 MB stay in the frame. More go to Spark's driver, which keeps them until the session ends. */
  upload(
    batches: Observable<RecordBatch>,
    schema: StructType,
    signal?: AbortSignal,
  ): Promise<Frame> {
    return this.uploads
      .rows(iterate(batches, signal), schema, signal)
      .catch(async (error: unknown) => {
        // What the source throws, such as the error of a user's function, is passed on as it is.
        throw error instanceof Failure || signal?.aborted
          ? await this.runner.failure(error, signal)
          : error;
      });
  }

  /** @param name Such as `jars/millrace.jar`. */
  addArtifact(name: string, bytes: Uint8Array): Promise<void> {
    return this.runner.translating(this.uploads.artifact(name, bytes));
  }

  /** Spark's physical plan. */
  explain(frame: Frame, zone: TimeZone): Promise<string> {
    return this.runner.explain(query(frame), zone);
  }

  /** Not for the time zone, which each query brings along. */
  set(settings: Readonly<Record<string, string>>): Promise<void> {
    return this.runner.set(settings);
  }

  /** The fraction of the latest running query's tasks that are done, once Spark has told it. */
  progress(): number | undefined {
    return this.runner.progress();
  }

  /**
   * The task gets a few seconds after the running jobs are cancelled, in which `rows` still works
   * without a zone. Gives the way to take it back.
   */
  beforeClose(task: () => Promise<void>): () => void {
    this.lastTasks.add(task);
    return () => void this.lastTasks.delete(task);
  }

  /** Cancels what is running, and releases the session. It never throws. */
  close(): Promise<void> {
    return (this.closing ??= this.shutDown());
  }

  private async shutDown(): Promise<void> {
    this.forgetExit();
    clearInterval(this.heartbeat);
    await this.runner.stop();
    await Promise.race([
      Promise.allSettled([...this.lastTasks].map(async (task) => task())),
      sleep(2 * FAREWELL_MILLIS, undefined, { ref: false }),
    ]);
    await this.channel.leave(FAREWELL_MILLIS);
    await this.runner.stop();
  }
}
