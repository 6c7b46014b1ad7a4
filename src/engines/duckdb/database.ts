import duckdb from '@duckdb/node-bindings';
import { MillraceError } from '../../schema/errors.js';
import type { EngineSettings } from '../engine.js';
import { Feeds } from './bridge/feeds.js';
import { ScalarFunctions } from './bridge/scalar-functions.js';
import { Run } from './run.js';

/** One in-memory DuckDB, and the runs that are under way on it. */
export class Database {
  readonly functions: ScalarFunctions;
  readonly feeds: Feeds;
  private readonly runs = new Set<Run>();
  private closed = false;

  private constructor(
    private readonly handle: duckdb.Database,
    private readonly registry: duckdb.Connection,
  ) {
    this.functions = new ScalarFunctions(registry);
    this.feeds = new Feeds(registry);
  }

  static async open({ threads, memoryLimit, spillDirectory }: EngineSettings): Promise<Database> {
    const config = duckdb.create_config();
    const options = {
      threads: String(threads),
      temp_directory: spillDirectory,
      autoinstall_known_extensions: 'false',
      autoload_known_extensions: 'false',
      enable_external_file_cache: 'false',
      max_expression_depth: '100000',
      ...(memoryLimit === undefined ? {} : { memory_limit: `${memoryLimit}B` }),
    };
    Object.entries(options).forEach(([name, value]) => duckdb.set_config(config, name, value));
    const handle = await duckdb.open(':memory:', config);
    const registry = await duckdb.connect(handle);
    await duckdb.query(registry, "SET GLOBAL TimeZone = 'UTC'");
    return new Database(handle, registry);
  }

  /** The caller must end the run. */
  async startRun(): Promise<Run> {
    this.requireOpen();
    const connection = await duckdb.connect(this.handle);
    const run = new Run(this, connection, () => this.runs.delete(run));
    this.runs.add(run);
    if (this.closed) {
      await run.end();
      this.requireOpen();
    }
    return run;
  }

  async withRun<Result>(work: (run: Run) => Promise<Result>): Promise<Result> {
    const run = await this.startRun();
    try {
      return await work(run);
    } finally {
      await run.end();
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.runs].map((run) => run.end()));
    duckdb.disconnect_sync(this.registry);
    duckdb.close_sync(this.handle);
  }

  private requireOpen(): void {
    if (this.closed) {
      throw new MillraceError('CANCELLED', 'The session has been stopped');
    }
  }
}
