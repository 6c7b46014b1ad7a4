import type { RecordBatch } from 'apache-arrow';
import type { BatchScan, NarrowedScan, ScanRequest } from '../../plan/scan.js';
import { UnsupportedError } from '../../schema/errors.js';
import { StructField, StructType, TimestampNTZType, TimestampType } from '../../schema/types.js';
import { paced } from '../../stream/pace.js';
import { sparkTypeOf } from '../column.js';
import type { Column } from '../column.js';
import { backOff } from '../connect/connecting.js';
import type { Dialect } from '../dialect.js';
import { loadDialect } from '../dialects.js';
import { located, ServerFault } from '../fault.js';
import { matchColumns, requireDistinctColumns } from '../match-columns.js';
import { BatchDecoder, CAST_HINT } from './batch-decoder.js';
import { ReadConnections } from './connections.js';
import type { ReadOrder } from './order.js';
import { statementsOf } from './statements.js';

/** A row group of Parquet, so that the server goes on while one is written. Each has about 1 MB at most. */
const BATCHES_AHEAD = 64;

function schemaOf(
  { declared, customSchema, settings, place }: ReadOrder,
  columns: readonly Column[],
): StructType {
  requireDistinctColumns(declared?.fieldNames() ?? columns.map(({ name }) => name), place);
  const customized = customSchema ? matchColumns(customSchema, columns, place) : [];
  const fieldFor = (column: Column): StructField => {
    const { name, typeName, content } = column;
    const custom = customSchema?.fields[customized.indexOf(column)];
    const type =
      custom?.dataType ??
      sparkTypeOf(content, settings.preferTimestampNTZ ? TimestampNTZType : TimestampType);
    if (!type) {
      throw new UnsupportedError(`${place}: the type ${typeName} of column "${name}"`, CAST_HINT);
    }
    return new StructField(name, type, custom?.nullable);
  };
  return declared ?? new StructType(columns.map(fieldFor));
}

/** One table or query, which can be read any number of times. */
export class RelationRead {
  constructor(
    private readonly order: ReadOrder,
    private readonly dialect: Dialect,
  ) {}

  /** Asks the server for the columns. @param known The schema, if an earlier call has given it. */
  async shape(known?: StructType): Promise<{ schema: StructType; columns: Column[] }> {
    const columns = await this.describe();
    const schema = known ?? schemaOf(this.order, columns);
    // A declared schema that cannot work fails here, before any row is read.
    this.decoderFor(schema, columns);
    return { schema, columns };
  }

  async scan(): Promise<BatchScan> {
    const { schema, columns } = await this.shape();
    const narrow = (request: ScanRequest): NarrowedScan => {
      const fields = new StructType(request.positions.map((position) => schema.fields[position]));
      return {
        kind: 'batches',
        schema: fields,
        batches: paced((signal) => this.batches(schema, fields, request, signal)),
        batchesAhead: BATCHES_AHEAD,
        pushed: statementsOf(this.order, this.dialect, schema, columns, request).summary,
      };
    };
    const { batches } = narrow({ positions: [...schema.fields.keys()] });
    return { kind: 'batches', schema, batches, narrow };
  }

  private async describe(): Promise<Column[]> {
    for (let retries = 0; ; retries++) {
      const connections = new ReadConnections(this.order, this.dialect);
      try {
        return await connections.describe();
      } catch (error) {
        this.requireRetry(error, retries);
      } finally {
        connections.close();
      }
      await backOff(retries);
    }
  }

  private async *batches(
    schema: StructType,
    fields: StructType,
    request: ScanRequest,
    signal: AbortSignal,
  ): AsyncGenerator<RecordBatch> {
    for (let retries = 0; ; retries++) {
      const connections = new ReadConnections(this.order, this.dialect);
      signal.addEventListener('abort', () => connections.close());
      try {
        // The table may have been altered since its schema was taken.
        const statements = statementsOf(
          this.order,
          this.dialect,
          schema,
          await connections.describe(),
          request,
        );
        signal.throwIfAborted();
        const decoder = this.decoderFor(fields, statements.columns);
        for await (const rows of connections.rows(statements)) {
          // Another attempt would deliver these rows again.
          retries = Infinity;
          yield decoder.decode(rows);
        }
        return;
      } catch (error) {
        this.requireRetry(error, retries);
      } finally {
        connections.close();
      }
      await backOff(retries, signal);
    }
  }

  /** Throws the error, unless it is worth another attempt. */
  private requireRetry(error: unknown, retries: number): void {
    const isLost =
      error instanceof ServerFault && error.kind === 'lost' && error.details.isPassing !== false;
    if (!isLost || retries >= this.order.settings.connectRetries) {
      throw located(error, this.order.place);
    }
  }

  private decoderFor(schema: StructType, columns: readonly Column[]): BatchDecoder {
    const { place, zone, settings } = this.order;
    return new BatchDecoder(schema, columns, {
      place,
      zone,
      zeroDatesAreNull: settings.zeroDatesAreNull,
    });
  }
}

/** Asks the server for the columns. Each subscription to the batches opens its own connections. */
export async function scanRelation(order: ReadOrder): Promise<BatchScan> {
  return new RelationRead(order, await loadDialect(order.settings.dialect)).scan();
}
