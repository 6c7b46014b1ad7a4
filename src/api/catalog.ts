import type { DataFrame } from './dataset.js';
import type { SparkSession } from './session.js';
import { globalName } from './views.js';

const TABLE_COLUMNS =
  'name string, catalog string, namespace array<string>, description string, tableType string, isTemporary boolean not null';

/** A session's views: `spark.catalog`. Millrace has no lasting tables. */
export class Catalog {
  readonly #session: SparkSession;

  /** @internal */
  constructor(session: SparkSession) {
    this.#session = session;
  }

  /** A row for each temporary view, with Spark's columns. */
  listTables(): DataFrame {
    const names = this.#session.runtime.views
      .names()
      .filter((name) => !name.startsWith(globalName('')));
    return this.#session.createDataFrame(
      names.map((name) => [name, null, [], null, 'TEMPORARY', true]),
      TABLE_COLUMNS,
    );
  }

  tableExists(name: string): boolean {
    return this.#session.runtime.views.has(name);
  }

  /** Whether there was such a view. DataFrames that were made from it go on working. */
  dropTempView(name: string): boolean {
    return this.#session.runtime.views.drop(name);
  }

  dropGlobalTempView(name: string): boolean {
    return this.dropTempView(globalName(name));
  }

  cacheTable(name: string): void {
    const { runtime } = this.#session;
    runtime.cache(runtime.views.find([name]));
  }

  isCached(name: string): boolean {
    const { runtime } = this.#session;
    return runtime.isCached(runtime.views.find([name]));
  }

  async uncacheTable(name: string): Promise<void> {
    const { runtime } = this.#session;
    await runtime.uncache(runtime.views.find([name]));
  }

  /** Frees every cached DataFrame. */
  clearCache(): Promise<void> {
    return this.#session.runtime.clearCache();
  }
}
