/** Analyzed relations to DuckDB's SQL. Each SELECT gives exactly the columns that are used. */
import { bottomUp, Demands, mustRunOnce } from '../../../plan/demand.js';
import { callsUser, guardedCondition } from '../../../plan/guards.js';
import { inLayers } from '../../../plan/layers.js';
import type { Query, Relation, RelationOf } from '../../../plan/relation.js';
import type { Attribute } from '../../../plan/typed.js';
import { encodeColumn } from '../../../schema/arrow/encode.js';
import { invalidArgument } from '../../../schema/errors.js';
import { BooleanType } from '../../../schema/types.js';
import { sqlType } from '../types.js';
import { isConstantIn } from './constants.js';
import { columnName, ExpressionCompiler } from './expressions.js';
import { LeafCompiler, storedColumn } from './leaves.js';
import { Rows } from './rows.js';
import { gated, inRowOrder, selectList } from './select.js';
import type { SqlBuilder } from './sql-builder.js';

const JOIN_KEYWORDS = {
  inner: 'INNER',
  cross: 'INNER',
  left: 'LEFT',
  right: 'RIGHT',
  full: 'FULL',
  semi: 'SEMI',
  anti: 'ANTI',
};

export class RelationCompiler {
  readonly expressions: ExpressionCompiler;
  readonly demands: Demands;
  readonly leaves: LeafCompiler;
  /** The tables that hold caches. The engine fills it before `statement` is called. */
  readonly tables = new Map<Relation, string>();
  private readonly sharedNames = new Map<Relation, string>();

  constructor(
    readonly builder: SqlBuilder,
    readonly root: Query,
  ) {
    this.demands = new Demands(root);
    this.leaves = new LeafCompiler(builder);
    this.expressions = new ExpressionCompiler(builder, (query) =>
      this.select(query, query.columns.map(columnName)),
    );
  }

  /** The whole query. @param items What to select, made from the SQL of the query's columns. */
  statement(items: (columns: string[]) => string[] = (columns) => columns): string {
    const definitions = bottomUp(this.root.relation)
      .filter((relation) => this.isShared(relation))
      .map((relation, index) => {
        const once = mustRunOnce(relation, (node) => this.leaves.scansOf(node));
        const definition = `shared${index} AS ${once ? '' : 'NOT '}MATERIALIZED (${this.sql(relation)})`;
        this.sharedNames.set(relation, `shared${index}`);
        return definition;
      });
    const body = this.select(this.root, items(this.root.columns.map(columnName)));
    return definitions.length > 0 ? `WITH ${definitions.join(', ')} ${body}` : body;
  }

  private isShared(relation: Relation): boolean {
    return (this.demands.of(relation)?.consumers ?? 0) > 1;
  }

  private select({ relation }: Pick<Query, 'relation'>, items: readonly string[]): string {
    return `SELECT ${selectList(items)} FROM ${this.from(relation)}`;
  }

  private from(relation: Relation): string {
    return this.sharedNames.get(relation) ?? `(${this.sql(relation)})`;
  }

  /** `source AS column` for each column that is used. */
  private usedAs(
    relation: Relation,
    columns: readonly Attribute[],
    source: (position: number) => string,
  ): string[] {
    const ids = new Set(this.demands.of(relation).ids);
    return columns.flatMap((column, position) =>
      ids.delete(column.id) ? [`${source(position)} AS ${columnName(column)}`] : [],
    );
  }

  private sql(relation: Relation): string {
    const used = [...this.demands.of(relation).ids].map((id) => columnName({ id }));
    const passed = (child: Relation): string => this.select({ relation: child }, used);
    switch (relation.kind) {
      case 'scan':
      case 'javaScript':
        return this.leaves.scan(relation, this.demands.of(relation).ids);
      case 'files':
        return this.leaves.files(relation, this.demands.of(relation).ids);
      case 'remote':
        throw invalidArgument(
          `${relation.description} is read by a cluster, and this session has none`,
          'Use the DataFrames of one session in a query.',
        );
      case 'cache':
        return this.stored(relation);
      case 'range':
        return `SELECT range AS ${columnName(relation.column)} FROM range(${relation.start}, ${relation.end}, ${relation.step})`;
      case 'values':
        return this.values(relation);
      case 'instance':
        return this.select(
          relation.input,
          this.usedAs(relation, relation.columns, (position) =>
            columnName(relation.input.columns[position]),
          ),
        );
      case 'extend':
        return `SELECT ${selectList(used)} FROM ${this.extend(relation)}`;
      case 'filter':
        return inRowOrder(
          [relation.condition],
          `${passed(relation.child)} WHERE ${this.expressions.condition(relation.condition)}`,
        );
      case 'aggregate':
        return this.aggregate(relation);
      case 'generate':
        return this.generate(relation, used);
      case 'sort':
        return `${passed(relation.child)} ORDER BY ${this.expressions.orderings(relation.orders)}`;
      case 'limit':
        return `${passed(relation.child)} LIMIT ${relation.limit ?? 'ALL'} OFFSET ${relation.offset}`;
      case 'distinct':
        return this.distinct(relation, used);
      case 'join':
        return `SELECT ${selectList(used)} FROM ${this.join(relation)}`;
      case 'setOperation':
        return this.setOperation(relation);
      case 'observe':
        // Counting rows one by one keeps later filters from the scan, which could skip some.
        return this.leaves.statedRowCount(relation) === undefined &&
          !this.leaves.selfCounting.has(relation.child)
          ? this.observe(relation, used)
          : passed(relation.child);
    }
  }

  private stored(relation: RelationOf<'cache'>): string {
    return `SELECT ${selectList(this.usedAs(relation, relation.columns, storedColumn))} FROM ${this.tables.get(relation)}`;
  }

  private values({ rows, columns }: RelationOf<'values'>): string {
    const texts = rows.map(
      (row) => `(${selectList(row.map((cell) => this.expressions.compile(cell)))})`,
    );
    const names = columns.map(columnName).join(', ') || 'nothing';
    return `SELECT * FROM (VALUES ${texts.join(', ')}) AS given(${names})`;
  }

  private extend(top: RelationOf<'extend'>): string {
    const chain = [top];
    let base = top.child;
    for (; base.kind === 'extend' && !this.isShared(base); base = base.child) {
      chain.push(base);
    }
    const layers = inLayers(chain.reverse().flatMap((link) => this.demands.of(link).live));
    return layers.reduce(
      (input, layer) => new Rows(this.expressions, input, base).extended(layer),
      this.from(base),
    );
  }

  private aggregate(relation: RelationOf<'aggregate'>): string {
    const { child, keys, sets } = relation;
    const rows = new Rows(this.expressions, this.from(child), child);
    return rows.grouped({ keys, sets }, this.demands.of(relation).live);
  }

  private distinct({ child, keys }: RelationOf<'distinct'>, used: readonly string[]): string {
    const byName = new Map(keys.map((key) => [columnName(key), key]));
    const items = used.map((name) => {
      const key = byName.get(name);
      return key && !isConstantIn(child, key) ? this.expressions.groupKey(key) : name;
    });
    return `SELECT DISTINCT ON (${[...byName.keys()].join(', ') || 'NULL + 0'}) ${selectList(items)} FROM ${this.from(child)}`;
  }

  private generate(
    { child, array, outer, element, position }: RelationOf<'generate'>,
    used: readonly string[],
  ): string {
    const list = columnName(array);
    const orNull = (items: string, type: string): string =>
      outer ? `CASE WHEN len(${list}) > 0 THEN ${items} ELSE [CAST(NULL AS ${type})] END` : items;
    const own = new Map([
      [columnName(element), `unnest(${orNull(list, sqlType(element.type))})`],
      [columnName(position), `CAST(unnest(${orNull(`range(len(${list}))`, 'BIGINT')}) AS INTEGER)`],
    ]);
    const names = [...new Set([...used, columnName(element)])];
    return this.select(
      { relation: child },
      names.map((name) => (own.has(name) ? `${own.get(name)} AS ${name}` : name)),
    );
  }

  private join(join: RelationOf<'join'>): string {
    const { left, right, type, condition: given, correlated } = join;
    const condition = given && callsUser(given) ? guardedCondition(join, given) : given;
    // A side may give more columns than the join uses, and the other side may have their names too.
    const side = ({ relation, columns }: Query): string => {
      const { ids } = this.demands.of(relation);
      return `(${this.select({ relation }, columns.filter(({ id }) => ids.has(id)).map(columnName))})`;
    };
    const test = condition ? this.expressions.condition(condition) : 'true';
    return `${side(left)} ${JOIN_KEYWORDS[type]} JOIN ${correlated ? 'LATERAL ' : ''}${side(right)} ON ${test}`;
  }

  private setOperation(relation: RelationOf<'setOperation'>): string {
    const { inputs, operator, all, columns } = relation;
    const parts = inputs.map((input) => {
      const source = (position: number): string => columnName(input.columns[position]);
      const every = columns.map((column, position) =>
        this.expressions.groupKey(input.columns[position], column),
      );
      return `(${this.select(input, operator === 'union' && all ? this.usedAs(relation, columns, source) : every)})`;
    });
    return parts.join(` ${operator.toUpperCase()} ${all ? 'ALL ' : ''}`);
  }

  private observe({ child, onRows }: RelationOf<'observe'>, used: readonly string[]): string {
    const { run, zone } = this.builder;
    const apply = (_: unknown, length: number): ReturnType<typeof encodeColumn> => {
      onRows(length);
      return encodeColumn(new Array<boolean>(length).fill(true), BooleanType, false, zone);
    };
    const count = run.callJavaScript(
      { takes: [], returns: BooleanType, volatile: true, apply },
      [],
    );
    return gated(this.from(child), count, used);
  }
}
