import { MillraceError } from '../../schema/errors.js';
import type { Column } from '../column.js';
import { queryTimeoutFault, within } from '../connect/connecting.js';
import type { Dialect } from '../dialect.js';
import type { ReadOrder } from './order.js';
import type { Reader, ResultRows } from './reader.js';
import { probeOf } from './statements.js';
import type { Statements } from './statements.js';

/** One thread decodes what they all bring, so more would only take the server's connections. */
const MOST_CONNECTIONS = 8;

/** What a connection of another process needs, to see the database as these do. */
export interface SharedView {
  readonly namespace?: string | undefined;
  readonly snapshot?: string | undefined;
}

/** Whichever source has rows first gives them. A source is not asked for more while its rows are in use. */
async function* interleaved<Item>(sources: readonly AsyncIterator<Item>[]): AsyncGenerator<Item> {
  const settled: [AsyncIterator<Item>, Promise<IteratorResult<Item>>][] = [];
  let wake: (() => void) | undefined;
  const ask = (source: AsyncIterator<Item>): void => {
    const next = source.next();
    const note = (): void => {
      settled.push([source, next]);
      wake?.();
    };
    next.then(note, note);
  };
  sources.forEach(ask);
  for (let open = sources.length; open > 0;) {
    if (settled.length === 0) {
      await new Promise<void>((resolve) => (wake = resolve));
    }
    const [[source, next]] = settled.splice(0, 1);
    const result = await next;
    if (result.done) {
      open--;
    } else {
      yield result.value;
      ask(source);
    }
  }
}

/** The connections of one attempt at a read. They all see the database as it was at one moment. */
export class ReadConnections {
  private readonly readers: Reader[] = [];
  private isClosed = false;

  constructor(
    private readonly order: ReadOrder,
    private readonly dialect: Dialect,
  ) {}

  /** Opens the first connection, which from then on keeps the table from being altered. */
  async describe(): Promise<Column[]> {
    const first = await this.open();
    const isTable = this.order.relation.kind === 'table';
    return this.inTime(first.describe(probeOf(this.order, this.dialect), isTable));
  }

  async *rows({ selects, columns }: Statements): AsyncGenerator<ResultRows> {
    const waiting = selects.toReversed();
    async function* work(reader: Reader): AsyncGenerator<ResultRows> {
      for (let select; (select = waiting.pop());) {
        yield* reader.read(select, columns);
      }
    }
    const workers = await this.workersFor(selects.length);
    yield* workers.length === 1 ? work(workers[0]) : interleaved(workers.map(work));
  }

  /** It locks no table. The snapshot is good until `close`. */
  async share(withSnapshot: boolean): Promise<SharedView> {
    const reader = await this.open();
    return {
      namespace: await this.inTime(reader.namespace()),
      snapshot: withSnapshot
        ? await this.inTime(reader.snapshots?.share() as Promise<string>)
        : undefined,
    };
  }

  close(): void {
    this.isClosed = true;
    this.readers.splice(0).forEach((reader) => reader.close());
  }

  /**
   * Where snapshots cannot be shared, one transaction reads all parts. With several, a row that
   * moves from one part to another meanwhile would be lost or repeated.
   */
  private async workersFor(parts: number): Promise<Reader[]> {
    const [first] = this.readers;
    if (parts === 1 || !first.snapshots) {
      return [first];
    }
    const snapshot = await this.inTime(first.snapshots.share());
    const join = async (): Promise<Reader> => {
      const reader = await this.open();
      await this.inTime(reader.snapshots?.adopt(snapshot) as Promise<void>);
      return reader;
    };
    const length = Math.min(parts, this.order.mostParts ?? Infinity, MOST_CONNECTIONS);
    return Promise.all(Array.from({ length }, join));
  }

  private async open(): Promise<Reader> {
    const { settings, initStatement } = this.order;
    const reader = await this.dialect.openReader(settings, this.order);
    if (this.isClosed) {
      reader.close();
      throw new MillraceError('CANCELLED', 'The read was cancelled');
    }
    this.readers.push(reader);
    if (initStatement) {
      await this.inTime(reader.initialize(initStatement));
    }
    return reader;
  }

  private inTime<Result>(work: Promise<Result>): Promise<Result> {
    const { timeoutMillis } = this.order;
    return within(timeoutMillis, work, () => queryTimeoutFault(timeoutMillis));
  }
}
