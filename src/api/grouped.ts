import { alias, call, column, literal } from '../plan/expression.js';
import type { Expression } from '../plan/expression.js';
import type { GroupBy, Plan } from '../plan/plan.js';
import { isNumeric } from '../schema/type-traits.js';
import { IntegerType } from '../schema/types.js';
import { Column, columnExpression } from './column.js';
import type { DataFrame } from './dataset.js';
import type { SparkSession } from './session.js';

/** Columns, or function names by column name: `{ amount: 'sum', '*': 'count' }`. */
export type Aggregates = (Column | readonly Column[])[] | [Readonly<Record<string, string>>];

function aggregateExpressions(given: Aggregates): Expression[] {
  return (given as unknown[]).flat().flatMap((item) => {
    if (item instanceof Column || typeof item !== 'object') {
      return [columnExpression(item as Column)];
    }
    return Object.entries(item as Record<string, string>).map(([name, rule]) =>
      call(/^(?:mean|average)$/i.test(rule) ? 'avg' : rule, columnExpression(name)),
    );
  });
}

/** Rows in groups, waiting for their aggregates: the result of `groupBy`. */
export class RelationalGroupedDataset {
  readonly #session: SparkSession;
  readonly #child: Plan;
  readonly #groupBy: GroupBy & { readonly keys: readonly Expression[] };

  /** @internal */
  constructor(
    session: SparkSession,
    child: Plan,
    groupBy: GroupBy & { readonly keys: readonly Expression[] },
  ) {
    this.#session = session;
    this.#child = child;
    this.#groupBy = groupBy;
  }

  /** A row for each group: its keys, and then these. */
  agg(...aggregates: Aggregates): DataFrame {
    return this.#session.frame(this.#aggregate(aggregateExpressions(aggregates)));
  }

  /** The number of rows in each group, in a column named `count`. */
  count(): DataFrame {
    return this.#session.frame(
      this.#aggregate([alias(call('count', literal(1, IntegerType)), 'count')]),
    );
  }

  /** Like `avg`, `min` and `max`, it takes every numeric column if none is named. */
  sum(...names: string[]): DataFrame {
    return this.#ofNumbers('sum', names);
  }

  avg(...names: string[]): DataFrame {
    return this.#ofNumbers('avg', names);
  }

  mean(...names: string[]): DataFrame {
    return this.avg(...names);
  }

  min(...names: string[]): DataFrame {
    return this.#ofNumbers('min', names);
  }

  max(...names: string[]): DataFrame {
    return this.#ofNumbers('max', names);
  }

  #aggregate(aggregates: readonly Expression[]): Plan {
    return {
      kind: 'aggregate',
      child: this.#child,
      groupBy: this.#groupBy,
      columns: [...this.#groupBy.keys, ...aggregates],
    };
  }

  #ofNumbers(rule: string, names: readonly string[]): DataFrame {
    const over = (columns: readonly Expression[]): Plan =>
      this.#aggregate(columns.map((each) => call(rule, each)));
    const build = async (): Promise<Plan> => {
      const { fields } = await this.#session.runtime.schema(this.#child);
      return over(
        fields.filter(({ dataType }) => isNumeric(dataType)).map(({ name }) => column(name)),
      );
    };
    return this.#session.frame(
      names.length > 0 ? over(names.map(columnExpression)) : { kind: 'deferred', build },
    );
  }
}
