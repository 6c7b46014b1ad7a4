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

  /** Whether there is a view of this name, in any case. */
  tableExists(name: string): boolean {
    return this.#session.runtime.views.has(name);
  }

  /**
   * Forgets a view, and tells whether there was one. DataFrames that were made from it go on
   * working.
   */
  dropTempView(name: string): boolean {
    return this.#session.runtime.views.drop(name);
  }

  /** Like `dropTempView`, for a name without its `global_temp.`. */
  dropGlobalTempView(name: string): boolean {
    return this.dropTempView(globalName(name));
  }

  /** Like `cache` on the view's DataFrame. An unknown name is an error. */
  cacheTable(name: string): void {
    const { runtime } = this.#session;
    runtime.cache(runtime.views.find([name]));
  }

  /** Whether the view is marked to be cached, even if no action has filled the cache yet. */
  isCached(name: string): boolean {
    const { runtime } = this.#session;
    return runtime.isCached(runtime.views.find([name]));
  }

  /** Frees the view's cached rows. The view stays. */
  async uncacheTable(name: string): Promise<void> {
    const { runtime } = this.#session;
    await runtime.uncache(runtime.views.find([name]));
  }

  /** Frees every cached DataFrame. */
  clearCache(): Promise<void> {
    return this.#session.runtime.clearCache();
  }
}
