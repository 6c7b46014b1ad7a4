import { setMaxListeners } from 'node:events';
import duckdb from '@duckdb/node-bindings';
import type { RecordBatch } from 'apache-arrow';
import { decodeBatch } from '../../schema/arrow/decode.js';
import { makeBatch } from '../../schema/arrow/encode.js';
import { messageOf, MillraceError } from '../../schema/errors.js';
import type { Row } from '../../schema/row.js';
import type { StructType } from '../../schema/types.js';
import { UTC } from '../../schema/values/time-zone.js';
import type { Feed, Feeds } from './bridge/feeds.js';
import { readVector } from './bridge/read-vector.js';
import type { ScalarFunctions, VectorFunction } from './bridge/scalar-functions.js';
import { translateError } from './errors.js';
import { guardExit } from './exit-guard.js';
import { sqlType } from './types.js';

const FAULT_MARK = /millrace fault (\d+)/;

/** A streamed result ended on an error of DuckDB's own, whose text the Node bindings do not pass on. */
export class CutShort extends MillraceError {
  constructor() {
    super('ENGINE_ERROR', 'The query failed partway through its result', {
      hint: 'To see why, call cache() on the DataFrame and run it again.',
    });
  }
}

/** A connection, with the JavaScript functions and feeds that its statements use. */
export class Run {
  private readonly ending = new AbortController();
  private readonly releases: (() => unknown)[] = [];
  private readonly faults: unknown[] = [];
  private busy: Promise<unknown> = Promise.resolve();
  private usesJavaScript = false;
  private ended: Promise<void> | undefined;

  constructor(
    private readonly bridge: { readonly functions: ScalarFunctions; readonly feeds: Feeds },
    readonly connection: duckdb.Connection,
    onEnd: () => void,
  ) {
    setMaxListeners(0, this.ending.signal);
    this.onEnd(onEnd);
  }

  get signal(): AbortSignal {
    return this.ending.signal;
  }

  /** Later callbacks run first. */
  onEnd(release: () => unknown): void {
    this.releases.unshift(release);
  }

  callJavaScript(definition: Omit<VectorFunction, 'report'>, args: readonly string[]): string {
    this.usesJavaScript = true;
    return this.bridge.functions.call(
      { ...definition, report: (error) => this.report(error) },
      args,
      (release) => this.onEnd(release),
    );
  }

  feed(feed: Pick<Feed, 'scan' | 'columns'>): string {
    this.usesJavaScript = true;
    return this.bridge.feeds.table(
      { ...feed, signal: this.signal, report: (error) => this.report(error) },
      (release) => this.onEnd(release),
    );
  }

  /** Runs a statement to its end. */
  execute(sql: string): Promise<duckdb.Result> {
    return this.native(() => duckdb.query(this.connection, sql));
  }

  /** The result's columns must have the schema's types. */
  async *stream(sql: string, schema: StructType): AsyncGenerator<RecordBatch> {
    for await (const chunk of this.chunks(sql, schema)) {
      const size = duckdb.data_chunk_get_size(chunk);
      const data = schema.fields.map(({ dataType }, index) =>
        readVector(duckdb.data_chunk_get_vector(chunk, index), dataType, size),
      );
      yield makeBatch(schema, data, size);
    }
  }

  /** Like `stream`, for a caller that reads only some of the vectors. */
  async *chunks(sql: string, schema: StructType): AsyncGenerator<duckdb.DataChunk> {
    const columns = schema.fields.map(
      ({ dataType }, index) => `CAST(#${index + 1} AS ${sqlType(dataType)})`,
    );
    const statement = await this.native(() =>
      duckdb.prepare(this.connection, `SELECT ${columns.join(', ') || 'NULL'} FROM (${sql})`),
    );
    this.onEnd(() => duckdb.destroy_prepare_sync(statement));
    // DuckDB tries calls on constants while it plans, and goes on if they fail.
    const harmless = this.faults.length;
    const result = await this.native(() => duckdb.execute_prepared_streaming(statement));
    for (;;) {
      const chunk = await this.native(() => duckdb.fetch_chunk(result));
      if (!chunk || duckdb.data_chunk_get_size(chunk) === 0) {
        break;
      }
      yield chunk;
    }
    // A failed stream ends just like a whole one, and only the result's type tells them apart.
    if (duckdb.result_return_type(result) === duckdb.ResultType.INVALID) {
      this.signal.throwIfAborted();
      throw this.faults.length > harmless ? this.faults[harmless] : new CutShort();
    }
  }

  /** For small results. */
  async rows(sql: string, schema: StructType): Promise<Row[]> {
    const rows: Row[] = [];
    for await (const batch of this.stream(sql, schema)) {
      rows.push(...decodeBatch(batch, schema, UTC));
    }
    return rows;
  }

  /** Cancels what is running, and frees the connection. */
  end(): Promise<void> {
    return (this.ended ??= this.finish());
  }

  private async finish(): Promise<void> {
    this.ending.abort(new MillraceError('CANCELLED', 'The query was cancelled'));
    // An interrupt that comes before its statement has started is lost, so it is repeated.
    duckdb.interrupt(this.connection);
    const timer = setInterval(() => duckdb.interrupt(this.connection), 10);
    await this.busy;
    clearInterval(timer);
    // Ending a query waits for DuckDB's threads, which may be waiting for JavaScript. On the main
    // thread that would never end, so another statement ends it first, on a worker thread.
    await duckdb.query(this.connection, 'SELECT 1').catch(() => undefined);
    for (const release of this.releases) {
      await release();
    }
    duckdb.disconnect_sync(this.connection);
  }

  private report(error: unknown): string {
    return `millrace fault ${this.faults.push(error) - 1}`;
  }

  private async native<Result>(start: () => Promise<Result>): Promise<Result> {
    this.signal.throwIfAborted();
    const running = guardExit(this.connection, this.usesJavaScript, start());
    this.busy = running.catch(() => undefined);
    try {
      return await running;
    } catch (error) {
      this.signal.throwIfAborted();
      const fault = FAULT_MARK.exec(messageOf(error));
      throw fault ? this.faults[Number(fault[1])] : translateError(error);
    }
  }
}
