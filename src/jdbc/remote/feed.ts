/**
 * Spark's writer commits each partition by itself, so it fills a load table. The write's own
 * transaction then copies the rows from there, inside the server.
 */
import type { Cluster } from '../../engines/engine.js';
import type { Frame } from '../../plan/frame.js';
import { MillraceError } from '../../schema/errors.js';
import { Row } from '../../schema/row.js';
import type { Value } from '../../schema/values/value.js';
import { ServerFault } from '../fault.js';
import type { Destination, Feed, FeedOrder } from '../load/feed.js';
import { escapeField, firstMisfit } from '../load/fields.js';
import { Lines, NULL_FIELD } from '../load/lines.js';
import { writeNarrowing } from '../load/narrowing.js';
import { Refusals } from '../load/refusals.js';
import type { LoadTable, RemoteDialect } from './dialect.js';
import { loadRemoteDialect } from './dialects.js';
import { fieldAt, ID, loadColumns, loadFrame, RAW, UNUSUAL } from './load-frame.js';
import { Numbering, PLACE_BITS } from './numbering.js';
import { rawRowValues } from './raw-row.js';

const PAGE_ROWS = 1000;
const BATCH_ROWS = 2000;
/** How MySQL and PostgreSQL refuse an id that the load table has. */
const REPEATED_ID =
  /Duplicate entry '\d+' for key '(?:millrace_stage_\w+\.)?PRIMARY'|"millrace_stage_\w+_pkey"/;

export interface RemoteInput {
  readonly cluster: Cluster;
  readonly frame: () => Promise<Frame>;
  /** How many rows an executor sends at a time. */
  readonly batchRows: number | undefined;
  readonly mostConnections: number | undefined;
}

class RemoteFeed implements Feed {
  readonly refusals: Refusals;
  private readonly numbering = new Numbering();

  constructor(
    private readonly order: FeedOrder,
    private readonly input: RemoteInput,
    private readonly remote: RemoteDialect,
    private readonly table: LoadTable,
  ) {
    this.refusals = new Refusals(order.place, order.rejects, (row) => this.jsonOf(row));
  }

  get rowCount(): number {
    return this.numbering.rowCount;
  }

  /** It always reads ahead. */
  async start(): Promise<void> {
    const { order, input, table } = this;
    let sentCount: number | undefined;
    const counted: Frame = {
      kind: 'counted',
      input: loadFrame(await input.frame(), order),
      onRows: (count) => (sentCount = count),
    };
    // With the writer's own numPartitions, Spark reports every count as 0.
    const frame: Frame = input.mostConnections
      ? { kind: 'repartitioned', input: counted, count: input.mostConnections, shuffle: false }
      : counted;
    const options = {
      ...this.remote.writeOptions(order.settings),
      dbtable: table.name,
      batchsize: String(input.batchRows || BATCH_ROWS),
    };
    try {
      await input.cluster.connection.write(
        frame,
        { format: 'jdbc', mode: 'append', options },
        order.zone,
      );
    } catch (error) {
      throw error instanceof MillraceError && REPEATED_ID.test(error.reason)
        ? this.unsound('a task of the cluster ran again after it had stored its rows', 'Run again.')
        : error;
    }
    if ((await this.countRows(sentCount)) > 0) {
      await this.settleUnusualRows();
    }
  }

  async loadInto(destination: Destination): Promise<void> {
    const { dialect, writer } = this.order;
    const { table, columns } = destination;
    const names = columns.map(({ name }) => dialect.quoteName(name));
    const texts = this.textsFor(destination);
    const values = texts.map((text, at) => this.remote.stored(text, columns[at]));
    await writeNarrowing({
      length: this.rowCount,
      run: (sql) => writer.ask(sql),
      attempt: (start, end) =>
        writer.insert(
          `INSERT INTO ${table} (${names.join(', ')}) SELECT ${values.join(', ')} ${this.rowsBetween(start + 1, end)} ORDER BY ${ID}`,
        ),
      refuse: (index) => this.loadAlone(index + 1, destination, texts),
    });
  }

  close(): Promise<void> {
    return this.table.drop();
  }

  private unsound(finding: string, remedy: string): MillraceError {
    return new MillraceError('FAILED_JDBC.UNSOUND_LOAD', `${this.order.place}: ${finding}`, {
      hint: `Nothing was written. ${remedy}`,
    });
  }

  /** Gives the number of those that are unusual. */
  private async countRows(sentCount: number | undefined): Promise<number> {
    const { table, numbering } = this;
    const parts = await table.select(
      `SELECT ${ID} >> ${PLACE_BITS} AS part, count(*) AS stored_rows, max(${ID}) AS last_id, sum(${UNUSUAL}) AS unusual
       FROM ${table.name} GROUP BY 1 ORDER BY 1`,
    );
    let hasGaps = false;
    for (const { part, stored_rows, last_id } of parts) {
      numbering.add(BigInt(part as string), Number(stored_rows));
      hasGaps ||= numbering.idOf(numbering.rowCount) !== BigInt(last_id as string);
    }
    if (hasGaps || numbering.rowCount !== sentCount) {
      throw this.unsound(
        `the cluster sent ${sentCount ?? 'an unknown number of'} rows, but its load table ${table.name} holds ${numbering.rowCount}`,
        'Check that the URL names the same server on the cluster as here, and run again.',
      );
    }
    return parts.reduce((sum, { unusual }) => sum + Number(unusual), 0);
  }

  /** Each is refused, or gets the fields that a local write would give it. */
  private async settleUnusualRows(): Promise<void> {
    const { table, order } = this;
    const { fields, writer } = order;
    for (let last = -1n, count = PAGE_ROWS; count === PAGE_ROWS;) {
      const page = await table.select(
        `SELECT ${ID}, ${RAW} FROM ${table.name} WHERE ${UNUSUAL} = 1 AND ${ID} > ${last} ORDER BY ${ID} LIMIT ${PAGE_ROWS}`,
      );
      for (const found of page) {
        last = BigInt(found[ID] as string);
        const values = this.valuesOf(found);
        const misfit = firstMisfit(fields, values);
        if (misfit) {
          await this.refusals.addMisfit(this.numbering.rowOf(last), misfit);
          continue;
        }
        const changes = values.map((value, at) => {
          const text = value === null ? 'NULL' : writer.quoteText(fields[at].textOf(value));
          return `${fieldAt(at)} = ${text}`;
        });
        await writer.ask(
          `UPDATE ${table.name} SET ${UNUSUAL} = 0, ${changes.join(', ')} WHERE ${ID} = ${last}`,
        );
      }
      count = page.length;
    }
  }

  /** The SQL of the text for each column of the destination. */
  private textsFor({ repeated }: Destination): string[] {
    const texts = this.order.fields.map((_, at) => fieldAt(at));
    return repeated ? [this.numbering.rowSql(ID), ...texts, ...repeated.map(fieldAt)] : texts;
  }

  private rowsBetween(first: number, last: number): string {
    const ids = [first, last].map((row) => this.numbering.idOf(row));
    return `FROM ${this.table.name} WHERE ${ID} BETWEEN ${ids.join(' AND ')} AND ${UNUSUAL} = 0`;
  }

  /** A row that the server refuses goes the way of a local write, on which the server says more. */
  private async loadAlone(row: number, destination: Destination, texts: string[]): Promise<void> {
    const { refusals, order } = this;
    const items = texts.map((text, at) => `${text} AS text${at}`);
    const { rows } = await order.writer.ask(
      `SELECT ${items.join(', ')} ${this.rowsBetween(row, row)}`,
    );
    const fields = Object.values<string | null>(rows[0]).map((text) =>
      text === null ? NULL_FIELD : escapeField(String(text)),
    );
    const bytes = Buffer.from(`${fields.join('\t')}\n`);
    const lines = [new Lines(row, bytes, Int32Array.of(0, bytes.length))];
    try {
      await order.writer.load({ ...destination, lines, refusals, allowsLocalFiles: false });
    } catch (fault) {
      if (!(fault instanceof ServerFault) || fault.kind !== 'data' || refusals.goesOn) {
        throw fault;
      }
      await refusals.addFault(row, fault);
    }
  }

  private async jsonOf(row: number): Promise<string> {
    const [found] = await this.table.select(
      `SELECT ${RAW} FROM ${this.table.name} WHERE ${ID} = ${this.numbering.idOf(row)}`,
    );
    return JSON.stringify(new Row(this.valuesOf(found), this.order.schema));
  }

  private valuesOf(found: Record<string, string | null>): Value[] {
    const { schema, zone } = this.order;
    const types = schema.fields.map(({ dataType }) => dataType);
    return rawRowValues(found[RAW] as string, types, zone);
  }
}

export async function remoteFeed(order: FeedOrder, input: RemoteInput): Promise<Feed> {
  const { settings, target } = order;
  const remote = await loadRemoteDialect(settings.dialect);
  const columns = loadColumns(order.fields.length, remote.textType);
  const table = await remote.createLoadTable(settings, target, columns).catch((fault: unknown) => {
    throw fault instanceof ServerFault && fault.kind === 'statement'
      ? new ServerFault('statement', `its load table cannot be created: ${fault.message}`, {
          hint: 'A write on a cluster takes the privileges to create and drop tables beside its target.',
        })
      : fault;
  });
  return new RemoteFeed(order, input, remote, table);
}
