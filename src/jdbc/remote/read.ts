/**
 * A read by Spark's JDBC reader. The drivers round, shift and misread some values, so Spark fetches
 * only the server's own text of each, as bytes, and SQL makes the value from that.
 */
import { unionOf } from '../../engines/spark/frames.js';
import type { Frame } from '../../plan/frame.js';
import type { NarrowedRead, RemoteRead, ScanRequest } from '../../plan/scan.js';
import type { StructType } from '../../schema/types.js';
import type { Column } from '../column.js';
import type { Dialect } from '../dialect.js';
import { loadDialect } from '../dialects.js';
import { located } from '../fault.js';
import { partitionsOf } from '../read/partitions.js';
import { ReadConnections } from '../read/connections.js';
import type { SharedView } from '../read/connections.js';
import type { ReadOrder } from '../read/order.js';
import { RelationRead } from '../read/read.js';
import { statementsOf } from '../read/statements.js';
import type { Statements } from '../read/statements.js';
import { CellReader } from './cell-reader.js';
import type { RemoteDialect } from './dialect.js';
import { loadRemoteDialect } from './dialects.js';
import { requireRemoteColumns } from './limits.js';
import { Steps } from './steps.js';

const cellAt = (position: number): string => `millrace_${position}`;

class RemoteRelation {
  constructor(
    private readonly order: ReadOrder,
    private readonly dialect: Dialect,
    private readonly remote: RemoteDialect,
    private readonly schema: StructType,
  ) {}

  /** @param all The columns of the table or query. */
  async frame(all: readonly Column[], request: ScanRequest, signal: AbortSignal): Promise<Frame> {
    const { order, schema } = this;
    const positions = [...schema.fields.keys()];
    const { selects, columns } = this.statements(all, { ...request, positions });
    const view = await this.sharedView(selects.length > 1, signal);
    const parts = selects.map((select) => this.part(select, view));
    const fetched: Frame =
      parts.length === 1
        ? parts[0]
        : {
            kind: 'repartitioned',
            input: unionOf(parts),
            count: order.mostParts ?? parts.length,
            shuffle: false,
          };
    const [steps, reader] = [new Steps(), new CellReader(order, this.remote)];
    const values = columns.map(
      (column, at) =>
        `${reader.read(cellAt(at), schema.fields[at], column, steps.chain())} AS value${at}`,
    );
    return steps.select(values, fetched);
  }

  /** Where connections cannot share a snapshot, only a single statement sees the table at one moment. */
  statements(all: readonly Column[], request: ScanRequest): Statements {
    const { order, dialect, remote, schema } = this;
    const { sharesSnapshots } = dialect.readRules;
    // Wrong bounds are an error, also where they are not needed.
    partitionsOf(order, all, dialect);
    const statements = statementsOf(
      sharesSnapshots ? order : { ...order, ranges: undefined },
      dialect,
      schema,
      all,
      request,
      (column, at) => `${remote.fetched(column)} AS ${cellAt(at)}`,
    );
    const { selects } = statements;
    return sharesSnapshots || selects.length === 1
      ? statements
      : { ...statements, selects: [selects.map((select) => `(${select})`).join(' UNION ALL ')] };
  }

  /** Spark asks for a query's columns without running the user's statement first. */
  private async sharedView(hasParts: boolean, signal: AbortSignal): Promise<SharedView> {
    if (!hasParts && !this.order.initStatement) {
      return {};
    }
    signal.throwIfAborted();
    const connections = new ReadConnections(this.order, this.dialect);
    signal.addEventListener('abort', () => connections.close());
    try {
      return await connections.share(hasParts);
    } catch (error) {
      connections.close();
      throw located(error, this.order.place);
    }
  }

  private part(select: string, view: SharedView): Frame {
    const options = {
      ...this.remote.readOptions(this.order, select, view),
      customSchema: this.schema.fields.map((_, at) => `${cellAt(at)} BINARY`).join(', '),
      // Spark would trust the server's collation with its filters.
      pushDownPredicate: 'false',
    };
    return { kind: 'read', format: 'jdbc', paths: [], options };
  }
}

/** Asks the server for the columns, as a local read does. */
export async function remoteRelation(order: ReadOrder): Promise<RemoteRead> {
  const name = order.settings.dialect;
  const [dialect, remote] = await Promise.all([loadDialect(name), loadRemoteDialect(name)]);
  const read = new RelationRead(order, dialect);
  const { schema, columns } = await read.shape();
  requireRemoteColumns(order, columns);
  const relation = new RemoteRelation(order, dialect, remote, schema);
  const openFor = (request: ScanRequest): RemoteRead['open'] => {
    // The table may have been altered since its schema was taken.
    return async (signal) => relation.frame((await read.shape(schema)).columns, request, signal);
  };
  const narrow = (request: ScanRequest): NarrowedRead => ({
    kind: 'remote',
    schema,
    open: openFor(request),
    pushed: relation.statements(columns, request).summary,
  });
  return { kind: 'remote', schema, open: openFor({ positions: [] }), narrow };
}
