/** Analyzed relations to Spark SQL. Each SELECT gives the columns that are used, named by their ids. */
import type { Demands } from '../../../plan/demand.js';
import type { Frame } from '../../../plan/frame.js';
import type { Query, Relation, RelationOf } from '../../../plan/relation.js';
import { hasFewRows } from '../../../plan/row-count.js';
import { refusal } from '../limit.js';
import { compileJoin, compileSetOperation, renamed } from './combining.js';
import { compileAggregate, compileExtend, compileGenerate, compileValues } from './computing.js';
import { Counting } from './counting.js';
import { columnName } from './expressions.js';
import { variable } from './lambdas.js';
import { columnsOf } from './leaves.js';
import type { Leaf } from './leaves.js';
import { LARGEST_ROW_LIMIT, LIMITS } from './limits.js';
import { Selects } from './selects.js';
import { frameOfStatement, nested, tableOf } from './statement.js';
import type { Statement } from './statement.js';

/** Up to this length a range is one partition, as on the local engine. */
const LONGEST_UNSPLIT_RANGE = 100_000n;

function rangeSql({ start, end, step }: RelationOf<'range'>): string {
  const partitions = (end - start) / step <= LONGEST_UNSPLIT_RANGE ? ', 1' : '';
  return `range(${start}L, ${end}L, ${step}L${partitions})`;
}

export class RelationCompiler {
  private readonly selects: Selects;
  private readonly counting: Counting;

  constructor(
    private readonly root: Query,
    demands: Demands,
    private readonly leaves: ReadonlyMap<Relation, Frame>,
  ) {
    this.selects = new Selects(root.relation, demands, (relation) => this.compile(relation));
    this.counting = new Counting(root.relation, demands, leaves);
  }

  frame(): Frame {
    const { selects } = this;
    const { relation, columns } = this.root;
    const items = columns.map((column, position) => `${columnName(column)} AS r${position}`);
    const all = selects.select(items, selects.table(relation));
    return frameOfStatement(
      items.length > 0 ? all : selects.select(['* EXCEPT (nothing)'], nested(all)),
    );
  }

  private compile(relation: Relation): Statement {
    const { selects } = this;
    const used = selects.used(relation);
    switch (relation.kind) {
      case 'scan':
      case 'files':
      case 'remote':
      case 'cache':
      case 'javaScript':
        return this.leaf(relation, used);
      case 'range':
        return selects.statement(
          `SELECT id AS ${columnName(relation.column)} FROM ${rangeSql(relation)}`,
        );
      case 'values':
        return compileValues(selects, relation);
      case 'instance':
        return renamed(selects, relation, relation.input);
      case 'extend':
        return compileExtend(selects, relation);
      case 'filter': {
        const chain = selects.chainOf(relation);
        const conditions = chain.map(({ condition }) => condition);
        return selects.select(
          used,
          selects.inputOf(chain[0].child, conditions),
          selects.where(conditions),
        );
      }
      case 'aggregate':
        return compileAggregate(selects, relation);
      case 'generate':
        return compileGenerate(selects, relation);
      case 'sort':
        return this.sort(relation, used);
      case 'limit':
        return this.limit(relation, used);
      case 'distinct':
        return this.distinct(relation, used);
      case 'join':
        return compileJoin(selects, relation);
      case 'setOperation':
        return compileSetOperation(selects, relation);
      case 'observe': {
        const input = frameOfStatement(selects.select(used, selects.table(relation.child)));
        const onRows = this.counting.counterOf(relation);
        return selects.select(used, tableOf({ kind: 'counted', input, onRows }));
      }
    }
  }

  private leaf(relation: Leaf, used: readonly string[]): Statement {
    const { selects } = this;
    // A column can stand twice in what is cached.
    const seen = new Set<number>();
    const names = columnsOf(relation).map((column) =>
      seen.size < seen.add(column.id).size ? columnName(column) : variable(),
    );
    const source = tableOf(this.leaves.get(relation) as Frame, names);
    return selects.select(used, source, selects.where(this.counting.conditionsFor(relation)));
  }

  private sort(relation: RelationOf<'sort'>, used: readonly string[]): Statement {
    const { selects } = this;
    const { child, orders } = relation;
    const source = this.counting.wouldCountTwice(relation)
      ? selects.hinted(hasFewRows(child) ? 'COALESCE(1)' : 'REPARTITION', child)
      : selects.table(child);
    const order = selects.expressions.orderings(orders);
    return selects.select(used, source, order && `ORDER BY ${order}`);
  }

  private limit({ child, limit, offset }: RelationOf<'limit'>, used: readonly string[]): Statement {
    const { selects } = this;
    if ((limit ?? 0) + offset > LARGEST_ROW_LIMIT) {
      throw refusal(LIMITS.rowLimit);
    }
    const clauses = `LIMIT ${limit ?? 'ALL'}${offset > 0 ? ` OFFSET ${offset}` : ''}`;
    return selects.select(used, selects.table(child), clauses);
  }

  private distinct({ child, keys }: RelationOf<'distinct'>, used: readonly string[]): Statement {
    const { selects } = this;
    const names = new Set(keys.map(columnName));
    if (names.size === 0) {
      return selects.select(used, selects.table(child), 'LIMIT 1');
    }
    const items = used.map((name) => (names.has(name) ? name : `first(${name}) AS ${name}`));
    return selects.select(items, selects.table(child), `GROUP BY ${[...names].join(', ')}`);
  }
}
