/**
 * Lets a query call JavaScript, a vector at a time. DuckDB cannot forget a function, so there is
 * one for each signature, and its first argument says which JavaScript function is meant.
 */
import duckdb from '@duckdb/node-bindings';
import type { Data } from 'apache-arrow';
import { IntegerType } from '../../../schema/types.js';
import type { DataType } from '../../../schema/types.js';
import { logicalType, sqlType } from '../types.js';
import { readVector } from './read-vector.js';
import { writeVector } from './write-vector.js';

export interface VectorFunction {
  readonly takes: readonly DataType[];
  readonly returns: DataType;
  /** Keeps DuckDB from folding, moving or merging its calls. */
  readonly volatile: boolean;
  apply(columns: readonly Data[], length: number): Data;
  /** Keeps an error for its query, and gives the text by which the query knows it again. */
  report(error: unknown): string;
}

export class ScalarFunctions {
  private readonly names = new Map<string, string>();
  private readonly functions = new Map<number, VectorFunction>();
  private lastHandle = 0;

  /** @param connection One that runs no queries. What is registered on it serves all. */
  constructor(private readonly connection: duckdb.Connection) {}

  /** Gives the SQL of a call. The function stays callable until it is released. */
  call(
    definition: VectorFunction,
    args: readonly string[],
    onRelease: (release: () => void) => void,
  ): string {
    const handle = ++this.lastHandle;
    this.functions.set(handle, definition);
    onRelease(() => this.functions.delete(handle));
    const typed = args.map((sql, index) => `CAST(${sql} AS ${sqlType(definition.takes[index])})`);
    return `${this.nameFor(definition)}(${[handle, ...typed].join(', ')})`;
  }

  private nameFor({ takes, returns, volatile }: VectorFunction): string {
    const signature = JSON.stringify([volatile, sqlType(returns), ...takes.map(sqlType)]);
    let name = this.names.get(signature);
    if (name === undefined) {
      name = `javascript_${this.names.size}`;
      const definition = duckdb.create_scalar_function();
      duckdb.scalar_function_set_name(definition, name);
      for (const type of [IntegerType, ...takes]) {
        duckdb.scalar_function_add_parameter(definition, logicalType(type));
      }
      duckdb.scalar_function_set_return_type(definition, logicalType(returns));
      duckdb.scalar_function_set_special_handling(definition);
      if (volatile) {
        duckdb.scalar_function_set_volatile(definition);
      }
      duckdb.scalar_function_set_function(definition, (info, input, output) =>
        this.run(info, input, output),
      );
      duckdb.register_scalar_function(this.connection, definition);
      duckdb.destroy_scalar_function_sync(definition);
      this.names.set(signature, name);
    }
    return name;
  }

  private run(
    info: duckdb.ScalarFunctionInfo,
    input: duckdb.DataChunk,
    output: duckdb.Vector,
  ): void {
    const length = duckdb.data_chunk_get_size(input);
    if (length === 0) {
      return;
    }
    const vectorAt = (index: number): duckdb.Vector => duckdb.data_chunk_get_vector(input, index);
    const definition = this.functions.get(
      (readVector(vectorAt(0), IntegerType, 1).values as Int32Array)[0],
    );
    if (!definition) {
      return duckdb.scalar_function_set_error(info, 'The query has ended');
    }
    try {
      const columns = definition.takes.map((type, index) =>
        readVector(vectorAt(index + 1), type, length),
      );
      writeVector(output, definition.apply(columns, length), definition.returns);
    } catch (error) {
      duckdb.scalar_function_set_error(info, definition.report(error));
    }
  }
}
