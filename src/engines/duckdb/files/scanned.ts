/** How a query reads the files of one scan. */
export interface Scanned {
  /** A call of one of DuckDB's readers, not a subquery: the query may select its `file_index`. */
  readonly from: string;
  /** The SQL of each column of the schema. */
  readonly values: readonly string[];
  /** What rows must pass. */
  readonly where?: readonly string[];
}
