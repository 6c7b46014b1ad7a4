/**
 * The new rows of a table. A cursor alone cannot tell them where values tie or commit late, so the
 * rows from `from` on are read again, and those whose digests are stored are left out.
 */
import { firstValueFrom } from 'rxjs';
import type { Runtime } from '../../api/runtime.js';
import { refusal } from '../../engines/spark/limit.js';
import { LIMITS } from '../../jdbc/remote/limits.js';
import type { Expression } from '../../plan/expression.js';
import type { Plan } from '../../plan/plan.js';
import { fromDDL } from '../../schema/ddl.js';
import { suggest } from '../../schema/suggest.js';
import { containsType, isFloating, positionOf } from '../../schema/type-traits.js';
import { StructField, StructType } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import type { Value } from '../../schema/values/value.js';
import { parseStatement } from '../../sql/parse.js';
import { checkedAt, Mistake } from '../errors.js';
import type { Scalar } from '../yaml/tree.js';
import type { CursorMark } from './bookmarks.js';
import { cursorLiteral, cursorText, familyOf, lookedBack } from './cursor-values.js';
import type { ByCursor } from './declaration.js';
import { digestSql, packDigests, unpackDigests } from './digests.js';
import { outdatedPosition } from './increment.js';
import type { Increment, IncrementRequest, Taken } from './increment.js';

/** Users' names stay out of the SQL. */
const columnAt = (position: number): string => `c${position}`;

function query(
  sql: string,
  tables: Record<string, Plan>,
  values: Record<string, Expression> = {},
): Plan {
  const parameters = new Map(Object.entries(values));
  return (parseStatement(sql, { table: ([name]) => tables[name], parameters }) as { plan: Plan })
    .plan;
}

async function firstRow(runtime: Runtime, plan: Plan): Promise<readonly Value[]> {
  return (await firstValueFrom(runtime.rows(plan)))[0].values;
}

function requireColumn(schema: StructType, { text, position }: Scalar): number {
  if (positionOf(schema, text) < 0) {
    const hint = suggest(text, schema.fieldNames(), 'columns');
    throw new Mistake(position, `The source has no column "${text}"`, hint);
  }
  return positionOf(schema, text);
}

function requireCursorType({ cursor, lookback }: ByCursor, type: DataType): string {
  const family = familyOf(type);
  if (family === undefined) {
    throw new Mistake(
      cursor.position,
      `The cursor "${cursor.text}" is ${type.simpleString()}, which has no exact order`,
      'Choose a whole number, a decimal, a date or a timestamp.',
    );
  }
  if (lookback && 'amount' in lookback !== (family === 'number')) {
    throw new Mistake(
      lookback.position,
      `The lookback does not suit a cursor of type ${type.simpleString()}`,
      family === 'number' ? 'Write a number.' : 'Write a time such as 5m.',
    );
  }
  return family;
}

class CursorIncrement implements Increment {
  private readonly cursor: string;
  private readonly type: DataType;
  private readonly fresh: Omit<CursorMark, 'seen'>;
  private readonly from: Expression;
  private readonly newest: Expression;
  /** The SQL of a row's digest as it is stored, unless a column of it is gone. */
  private readonly storedDigest: string | undefined;

  constructor(
    readonly shape: Plan,
    private readonly schema: StructType,
    private readonly declared: ByCursor,
    private readonly stored: CursorMark | undefined,
    private readonly request: IncrementRequest,
  ) {
    const at = requireColumn(schema, declared.cursor);
    const keys = declared.keys.map((key) => requireColumn(schema, key));
    const { name, dataType } = schema.fields[at];
    // A row may change twice within one tick of its cursor. A sink that merges must get both.
    const isIdentity = (position: number): boolean =>
      request.merges || keys.length === 0 || position === at || keys.includes(position);
    [this.cursor, this.type] = [columnAt(at), dataType];
    this.fresh = {
      kind: 'cursor',
      column: name,
      family: requireCursorType(declared, dataType),
      timeZone: request.runtime.settings.timeZone.id,
      identity: new StructType(schema.fields.filter((_, position) => isIdentity(position))).toDDL(),
    };
    this.requireSameCursor();
    if (request.runtime.cluster && !request.merges) {
      checkedAt(declared.cursor.position, () => this.requirePortableDigests());
    }
    [this.from, this.newest] = [this.storedValue(stored?.from), this.storedValue(stored?.newest)];
    this.storedDigest = stored && this.digestOf(stored.identity);
    if (stored && this.storedDigest === undefined && !request.merges) {
      throw outdatedPosition(
        `The last rows that were loaded are known by (${stored.identity}), and one of those columns is gone`,
        'Put it back',
      );
    }
  }

  async take(): Promise<Taken> {
    const { cursor, type, request } = this;
    const { runtime } = request;
    const rows = await this.snapshot();
    // A single value from the far future must not carry the position past all that is to come.
    const isPast =
      this.fresh.family === 'number'
        ? 'true'
        : `${cursor} <= cast(now() AS ${type.simpleString()})`;
    const [newest, latest] = await firstRow(
      runtime,
      query(
        `SELECT greatest(max(${cursor}), :newest), max(${cursor}) FILTER (WHERE ${isPast}) FROM source`,
        { source: rows },
        { newest: this.newest },
      ),
    );
    const earliest = lookedBack(latest, type, this.declared.lookback);
    const bounds = { earliest, before: this.from };
    const [from] = await firstRow(
      runtime,
      query('SELECT greatest(:earliest, :before)', {}, bounds),
    );
    const seen = query(
      `SELECT ${this.digestOf(this.fresh.identity)} AS digest FROM source
       WHERE ${cursor} < greatest(:earliest, :before) IS NOT TRUE ORDER BY digest`,
      { source: rows },
      bounds,
    );
    const unseen = this.unseen(rows);
    const [count] = await firstRow(runtime, query('SELECT count(*) FROM unseen', { unseen }));
    return {
      plan: { kind: 'toDF', child: unseen, names: this.schema.fieldNames() },
      isEmpty: count === 0n,
      mark: {
        ...this.fresh,
        from: cursorText(from),
        newest: cursorText(newest),
        seen: await packDigests(runtime.rows(seen)),
      },
    };
  }

  /** The table is read once, so that the rows and the position are of the same moment. */
  private async snapshot(): Promise<Plan> {
    const { cursor, schema, request } = this;
    const { runtime } = request;
    const names = schema.fields.map((_, position) => columnAt(position));
    const source: Plan = { kind: 'toDF', child: this.shape, names };
    const wanted =
      this.stored?.from === undefined
        ? source
        : query(
            `SELECT * FROM source WHERE ${cursor} >= :start OR ${cursor} IS NULL`,
            { source },
            { start: this.from },
          );
    if (runtime.cluster) {
      runtime.keep(wanted);
      return wanted;
    }
    const path = runtime.scratch.newPath();
    await (
      await runtime.prepare(wanted)
    ).writeFile(path, { format: 'parquet', compression: 'snappy' });
    const fields = schema.fields.map(
      ({ dataType, nullable }, at) => new StructField(names[at], dataType, nullable),
    );
    return runtime.read({
      format: 'parquet',
      paths: [path],
      schema: new StructType(fields),
      options: {},
    });
  }

  /** Rows that are alike are counted, since a table without a key may get one more of them. */
  private unseen(source: Plan): Plan {
    const { cursor, stored, storedDigest } = this;
    if (!stored || storedDigest === undefined) {
      return source;
    }
    return query(
      `WITH old AS (SELECT *, ${storedDigest} AS digest FROM source WHERE ${cursor} > :newest IS NOT TRUE),
         numbered AS (SELECT *, row_number() OVER (PARTITION BY digest ORDER BY digest) AS place FROM old),
         loaded AS (SELECT digest AS known, count(*) AS copies FROM seen GROUP BY digest)
       SELECT * EXCEPT (digest, place) FROM numbered ANTI JOIN loaded ON digest = known AND place <= copies
       UNION ALL SELECT * FROM source WHERE ${cursor} > :newest`,
      { source, seen: unpackDigests(stored.seen) },
      { newest: this.newest },
    );
  }

  private digestOf(identity: string): string | undefined {
    const columns = fromDDL(identity).fields.map(
      ({ name, dataType }) => [positionOf(this.schema, name), dataType] as const,
    );
    return columns.some(([position]) => position < 0)
      ? undefined
      : digestSql(columns.map(([position, type]) => [columnAt(position), type]));
  }

  private storedValue(text: string | undefined): Expression {
    const value = cursorLiteral(text, this.type);
    if (!value) {
      throw outdatedPosition(
        `The position ${text} is no ${this.type.simpleString()}`,
        'Give the cursor its earlier type',
      );
    }
    return value;
  }

  /** A row that is not known again would be appended twice. */
  private requirePortableDigests(): void {
    const floating = [this.fresh, this.stored ?? this.fresh]
      .flatMap(({ identity }) => fromDDL(identity).fields)
      .find(({ dataType }) => containsType(dataType, isFloating));
    if (floating) {
      const what = `An appending cursor that knows rows by the ${floating.dataType.simpleString()} column "${floating.name}"`;
      throw refusal(LIMITS.floatingIdentity, what);
    }
  }

  private requireSameCursor(): void {
    const { stored, fresh } = this;
    const manner = ({ column, family, timeZone }: Omit<CursorMark, 'seen'>): string =>
      `"${column.toLowerCase()}" (${family}) in the time zone ${timeZone}`;
    if (stored && manner(stored) !== manner(fresh)) {
      throw outdatedPosition(
        `The position is one of the cursor ${manner(stored)}, not of ${manner(fresh)}`,
        'Change it back',
      );
    }
  }
}

export async function cursorIncrement(
  source: Plan,
  declared: ByCursor,
  stored: CursorMark | undefined,
  request: IncrementRequest,
): Promise<Increment> {
  return new CursorIncrement(
    source,
    await request.runtime.schema(source),
    declared,
    stored,
    request,
  );
}
