/** The embedded engine. */
import duckdb from '@duckdb/node-bindings';
import type { RecordBatch } from 'apache-arrow';
import type { Observable } from 'rxjs';
import { schemaOf } from '../../plan/relation.js';
import type { CacheKey, Relation } from '../../plan/relation.js';
import type { CsvScan, Scan } from '../../plan/scan.js';
import { decodeColumn } from '../../schema/arrow/decode.js';
import { MillraceError } from '../../schema/errors.js';
import { LongType, StringType } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { UTC } from '../../schema/values/time-zone.js';
import type { Value } from '../../schema/values/value.js';
import { paced } from '../../stream/pace.js';
import type {
  Engine,
  EngineSettings,
  FileLayout,
  Job,
  ParquetFooter,
  Piece,
  PieceTaker,
  QueryProgress,
  Split,
} from '../engine.js';
import type { LoadLayout } from '../load-layout.js';
import { readVector } from './bridge/read-vector.js';
import { Caches } from './caches.js';
import { storedColumn } from './compile/leaves.js';
import { RelationCompiler } from './compile/relations.js';
import { countedByResult } from './compile/result-counts.js';
import { SqlBuilder } from './compile/sql-builder.js';
import type { Database } from './database.js';
import { inferCsvTypes } from './files/inference.js';
import { locateDamage } from './files/parquet-damage.js';
import { parquetFooters } from './files/parquet-footers.js';
import { NanosecondChecks } from './files/parquet-nanos.js';
import { requireAllUnchanged } from './files/parts.js';
import { rangeSql, rangesOf, sortByKeys, tableItems } from './files/pieces.js';
import type { RowRange } from './files/pieces.js';
import { rowGroupOptions } from './files/row-groups.js';
import { copyOf, copyStatement, named } from './files/writing.js';
import type { Copy } from './files/writing.js';
import { loadLines } from './load-lines.js';
import { Instances } from './instances.js';
import { narrowScans } from './narrowing.js';
import { openInputs, prepare } from './preparation.js';
import type { Services } from './preparation.js';
import { ProgressMeter } from './progress.js';
import { CutShort } from './run.js';
import type { Run } from './run.js';
import { newTableName } from './tables.js';

async function firstValue(result: duckdb.Result, column: number, type: DataType): Promise<Value> {
  const chunk = (await duckdb.fetch_chunk(result)) as duckdb.DataChunk;
  const data = readVector(duckdb.data_chunk_get_vector(chunk, column), type, 1);
  return decodeColumn(data, type, UTC)[0];
}

export class DuckDbEngine implements Engine {
  private readonly database: Database;
  private readonly services: Services;

  private constructor(
    private readonly instances: Instances,
    private readonly settings: EngineSettings,
  ) {
    const { spillDirectory, measuresProgress, threads } = settings;
    this.database = instances.main;
    this.services = {
      engine: this,
      caches: new Caches(instances, spillDirectory, (...call) => this.store(...call)),
      nanoseconds: new NanosecondChecks(`${spillDirectory}-copies`),
      meter: measuresProgress ? new ProgressMeter() : undefined,
      threads,
    };
  }

  static async open(settings: EngineSettings): Promise<Engine> {
    return new DuckDbEngine(await Instances.open(settings), settings);
  }

  batches(job: Job): Observable<RecordBatch> {
    return this.streamedJob(job, (compiler) =>
      compiler.builder.run.stream(compiler.statement(), schemaOf(job)),
    );
  }

  loadLines(job: Job, layout: LoadLayout): Observable<RecordBatch> {
    return this.streamedJob(job, (compiler) =>
      loadLines(compiler.builder, (items) => compiler.statement(items), schemaOf(job), layout),
    );
  }

  async writeFile(job: Job, path: string, layout: FileLayout): Promise<number> {
    const database = await this.instances.bestFor(job);
    const groups =
      layout.format === 'parquet' &&
      rowGroupOptions(job.columns, this.settings, database !== this.database);
    const statement = (compiler: RelationCompiler): string => {
      const copy = copyOf(compiler.builder, job.columns, layout);
      const query = compiler.statement((values) => named(copy, copy.select(values)));
      return copyStatement({ ...copy, options: { ...copy.options, ...groups } }, query, path);
    };
    return this.store(job, statement, database);
  }

  async split(job: Job, { keys, maxRows, layout }: Split, take: PieceTaker): Promise<number> {
    const keysOf = <Item>(items: readonly Item[]): Item[] => keys.map((at) => items[at]);
    const restOf = <Item>(items: readonly Item[]): Item[] =>
      items.filter((_, at) => !keys.includes(at));
    const [table, columns] = [newTableName(), restOf(job.columns)];
    let copy: Copy | undefined;
    // The table holds the values as the files will, so that each file takes little planning.
    await this.store(job, (compiler) => {
      copy = layout && copyOf(compiler.builder, columns, layout);
      const items = (values: string[]): string[] =>
        tableItems(keysOf(values), copy?.select(restOf(values)) ?? restOf(values));
      return `CREATE TABLE ${table} AS ${compiler.statement(items)}`;
    });
    const stored = (copy?.names ?? columns).map((_, position) => storedColumn(position));
    try {
      return await this.database.withRun(async (run) => {
        const pieceOf = (range: RowRange): Piece => ({
          keys: range.keys,
          batches: () =>
            this.streamed((own) =>
              own.stream(rangeSql(table, range, stored), schemaOf({ columns })),
            ),
          writeFile: async (path) => {
            const query = rangeSql(table, range, named(copy as Copy, stored));
            return duckdb.rows_changed(await run.execute(copyStatement(copy as Copy, query, path)));
          },
        });
        if (keys.length > 0) {
          await sortByKeys(run, table, keysOf(job.columns));
        }
        return take((await rangesOf(run, table, keysOf(job.columns), maxRows)).map(pieceOf));
      });
    } finally {
      // A session that has been stopped has dropped it already.
      await this.database
        .withRun((run) => run.execute(`DROP TABLE ${table}`))
        .catch(() => undefined);
    }
  }

  explain(job: Job): Promise<string> {
    return this.database.withRun(async (run) => {
      const compiler = await openInputs(this.services, run, job);
      const result = await run.execute(`EXPLAIN ${compiler.statement()}`);
      return (await firstValue(result, 1, StringType)) as string;
    });
  }

  pushed(job: Job): Promise<Map<Relation, string>> {
    return this.database.withRun(async (run) => {
      const compiler = new RelationCompiler(new SqlBuilder(run, job.timeZone), job);
      await narrowScans(compiler);
      return new Map(
        [...compiler.leaves.narrowed].map(([relation, { pushed }]) => [relation, pushed]),
      );
    });
  }

  uncache(key: CacheKey): Promise<void> {
    return this.services.caches.drop(key);
  }

  parquetFooters(paths: readonly string[]): Promise<Map<string, ParquetFooter>> {
    return this.database.withRun((run) => parquetFooters(run, paths));
  }

  inferCsvTypes(scans: readonly CsvScan[]): Promise<DataType[]> {
    return this.database.withRun((run) => inferCsvTypes(new SqlBuilder(run, UTC), scans));
  }

  progress(): QueryProgress | undefined {
    return this.services.meter?.read();
  }

  close(): Promise<void> {
    return this.instances.close();
  }

  private streamedJob(
    job: Job,
    read: (compiler: RelationCompiler) => AsyncIterable<RecordBatch>,
  ): Observable<RecordBatch> {
    const scans: Scan[] = [];
    async function* checked(compiler: RelationCompiler): AsyncGenerator<RecordBatch> {
      const onRows = countedByResult(compiler);
      // A reader may stop before the end, so the files are looked at before it as well.
      await requireAllUnchanged(scans);
      for await (const batch of read(compiler)) {
        onRows(batch.numRows);
        yield batch;
      }
      await requireAllUnchanged(scans);
    }
    return this.streamed(
      async (run) => checked(await prepare(this.services, run, job, scans)),
      async (error) => {
        if (
          error instanceof CutShort &&
          !scans.some((scan) => scan.kind === 'batches' && scan.singleUse)
        ) {
          // Run as a whole, the query fails again, and this time with its reason.
          await this.execute(
            job,
            (compiler) =>
              `SELECT max(digest) FROM (${compiler.statement((columns) => [`hash(NULL, ${columns.join(', ')}) AS digest`])})`,
          );
        }
        return this.located(error, scans);
      },
      () => this.instances.bestFor(job),
    );
  }

  private streamed(
    read: (run: Run) => AsyncIterable<RecordBatch> | Promise<AsyncIterable<RecordBatch>>,
    explainFailure = (error: unknown): unknown => error,
    database = (): Database | Promise<Database> => this.database,
  ): Observable<RecordBatch> {
    return paced(async function* (signal) {
      const run = await (await database()).startRun();
      try {
        signal.throwIfAborted();
        signal.addEventListener('abort', () => void run.end());
        yield* await read(run);
      } catch (error) {
        await run.end();
        throw await explainFailure(error);
      } finally {
        await run.end();
      }
    });
  }

  /** For a statement that writes each row of the job. Gives their number. */
  private async store(
    job: Job,
    statement: (compiler: RelationCompiler) => string,
    database = this.database,
  ): Promise<number> {
    let onRows: ((count: number) => void) | undefined;
    const counted = (compiler: RelationCompiler): string => {
      onRows = countedByResult(compiler);
      return statement(compiler);
    };
    // COPY and CREATE TABLE both give it as their one value.
    const count = Number(await firstValue(await this.execute(job, counted, database), 0, LongType));
    onRows?.(count);
    return count;
  }

  private async execute(
    job: Job,
    statement: (compiler: RelationCompiler) => string,
    database = this.database,
  ): Promise<duckdb.Result> {
    const scans: Scan[] = [];
    try {
      const result = await database.withRun(async (run) =>
        run.execute(statement(await prepare(this.services, run, job, scans))),
      );
      await requireAllUnchanged(scans);
      return result;
    } catch (error) {
      throw await this.located(error, scans);
    }
  }

  private async located(error: unknown, scans: readonly Scan[]): Promise<unknown> {
    await requireAllUnchanged(scans);
    if (error instanceof MillraceError && error.errorClass === 'ENGINE_ERROR') {
      await this.database.withRun((run) => locateDamage(run, scans));
    }
    return error;
  }
}
