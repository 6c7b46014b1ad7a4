/** Analyzed expressions to DuckDB's SQL. A column is named by its id, so no user's name gets there. */
import type { Query } from '../../../plan/relation.js';
import { nodesOf } from '../../../plan/typed.js';
import type { Attribute, Ordering, Typed, TypedOf } from '../../../plan/typed.js';
import { messageOf, MillraceError, UnsupportedError } from '../../../schema/errors.js';
import { quoteValue } from '../../../schema/misfit.js';
import type { DataType } from '../../../schema/types.js';
import type { Value } from '../../../schema/values/value.js';
import { withValue } from '../functions/binding.js';
import type { AggregateOptions, AggregateSite, Site } from '../functions/rule.js';
import { AGGREGATE_RULES, RULES } from '../functions/rules.js';
import { sqlType } from '../types.js';
import { compileCast } from './casts.js';
import { constantSql, structField } from './literals.js';
import { direction, sortKey, withoutNegativeZero } from './ordering.js';
import { skipsRightOperand } from './operands.js';
import { overSql } from './over.js';
import { EVALUATE_ONCE } from './sql-builder.js';
import type { Operand, SqlBuilder } from './sql-builder.js';

export function columnName({ id }: { readonly id: number }): string {
  return `c${id}`;
}

function operandsOf(given: readonly Typed[], args: readonly string[]): Operand[] {
  return given.map((arg, index) => ({
    sql: args[index],
    type: arg.type,
    ...(arg.kind === 'constant' ? { value: arg.value } : {}),
  }));
}

function ruleFor<Rule>(rules: Readonly<Record<string, Rule>>, name: string): Rule {
  if (!Object.hasOwn(rules, name)) {
    throw new UnsupportedError(`The function ${name}`);
  }
  return rules[name];
}

/**
 * A lambda in DuckDB cannot see the columns of both a subquery and the query around it. So where an
 * expression has both, they are passed in as parameters with the columns' own names.
 */
function withOuterColumnsBound(builder: SqlBuilder, nodes: readonly Typed[], sql: string): string {
  const parameters = new Set(
    nodes.flatMap((node) => (node.kind === 'lambda' ? node.parameters.map(({ id }) => id) : [])),
  );
  const columns = nodes
    .filter((node) => node.kind === 'attribute' || node.kind === 'outer')
    .filter(({ id }) => !parameters.has(id));
  if (!columns.some(({ kind }) => kind === 'outer') || !sql.includes('lambda ')) {
    return sql;
  }
  const names = [...new Set(columns.map(columnName))];
  const struct = builder.variable();
  const body = names.reduce(
    (inner, name, at) => withValue(name, structField(struct, at), inner),
    sql,
  );
  return withValue(
    struct,
    `struct_pack(${names.map((name) => `${name} := ${name}`).join(', ')})`,
    body,
  );
}

export class ExpressionCompiler {
  private isInsideRowWise = false;

  constructor(
    readonly builder: SqlBuilder,
    private readonly subquerySql: (query: Query) => string,
  ) {}

  compile(expression: Typed, toSql = (): string => this.node(expression)): string {
    const nodes = this.isInsideRowWise ? [] : nodesOf(expression);
    if (
      nodes.length === 0 ||
      nodes.some(({ kind }) => kind === 'aggregate' || kind === 'subquery')
    ) {
      return toSql();
    }
    this.isInsideRowWise = true;
    try {
      return withOuterColumnsBound(this.builder, nodes, toSql());
    } finally {
      this.isInsideRowWise = false;
    }
  }

  private node(expression: Typed): string {
    switch (expression.kind) {
      case 'constant':
        return constantSql(expression.value, expression.type);
      case 'attribute':
      case 'outer':
        return columnName(expression);
      case 'cast': {
        const { child, type, orNull } = expression;
        return this.typed(
          compileCast(this.builder, this.compile(child), child.type, type, orNull),
          type,
        );
      }
      case 'call':
        return this.call(expression);
      case 'userCall':
        return this.userCall(expression);
      case 'aggregate':
        return this.aggregate(expression, { fewRows: false, withMean: undefined });
      case 'lambda':
        return this.compile(expression.body);
      case 'subquery':
        return this.subquery(expression);
    }
  }

  /** In a WHERE or ON, DuckDB keeps the order of the parts of an AND, and needs them apart to find join keys. */
  condition(expression: Typed): string {
    if (expression.kind === 'call' && expression.name === 'and') {
      return expression.args.map((part) => this.condition(part)).join(' AND ');
    }
    return expression.kind === 'call' && expression.name === '='
      ? this.compile(expression, () => this.call(expression, false))
      : this.compile(expression);
  }

  /** A column as the key of a group, under its own name or another's. */
  groupKey(key: Attribute, as = key): string {
    return `${withoutNegativeZero(this.builder, columnName(key), key.type)} AS ${columnName(as)}`;
  }

  orderings(orders: readonly Ordering[]): string {
    const texts = orders.map(
      (order) =>
        `${sortKey(this.builder, this.compile(order.key), order.key.type)} ${direction(order)}`,
    );
    return texts.join(', ');
  }

  private typed(sql: string, type: DataType): string {
    return `CAST(${sql} AS ${sqlType(type)})`;
  }

  private site(
    { args: given, type }: TypedOf<'call' | 'aggregate'>,
    args: readonly string[],
  ): Site {
    const parametersOf = (position: number): string[] =>
      (given[position] as TypedOf<'lambda'>).parameters.map(columnName);
    return {
      args,
      given,
      type,
      operands: operandsOf(given, args),
      builder: this.builder,
      parametersOf,
    };
  }

  private call(call: TypedOf<'call'>, guarded = skipsRightOperand(call)): string {
    const rule = ruleFor(RULES, call.name);
    const compiled = call.args.map((arg) => this.compile(arg));
    // A lambda's body makes sense only where its parameters are bound, so it cannot be computed ahead.
    const isShared = (index: number): boolean =>
      call.args[index].kind !== 'lambda' && call.args[index].kind !== 'constant';
    const sql = this.builder.share(compiled, (names) => {
      const args = names.map((name, index) => (isShared(index) ? name : compiled[index]));
      const result = rule(this.site(call, args));
      return guarded ? `CASE WHEN ${args[0]} IS NOT NULL THEN ${result} END` : result;
    });

    return (call.volatile ? EVALUATE_ONCE : '') + this.typed(sql, call.type);
  }

  private userCall({ definition, args, type }: TypedOf<'userCall'>): string {
    const failure = (inputs: readonly Value[], why: string, cause?: unknown): MillraceError =>
      new MillraceError(
        'FAILED_EXECUTE_UDF',
        `${definition.name}(${inputs.map(quoteValue).join(', ')}) ${why}`,
        { cause },
      );
    const apply = (...inputs: Value[]): unknown => {
      try {
        return definition.apply(...inputs);
      } catch (cause) {
        throw failure(inputs, `failed: ${messageOf(cause)}`, cause);
      }
    };
    return this.builder.javascript(
      apply,
      operandsOf(
        args,
        args.map((arg) => this.compile(arg)),
      ),
      type,
      {
        takesNulls: true,
        volatile: true,
        onMisfit: ({ path, problem }, inputs) =>
          failure(
            inputs,
            `gave a wrong result: ${path.length > 0 ? `its field ${path.join('.')}` : 'the declared type'} ${problem}`,
          ),
      },
    );
  }

  aggregate(call: TypedOf<'aggregate'>, rows: Pick<AggregateSite, 'fewRows' | 'withMean'>): string {
    const { distinct, ignoreNulls, orderBy, over } = call;
    const filter = call.filter && this.compile(call.filter);
    const aggregate = (
      name: string,
      args: readonly string[],
      options: AggregateOptions = {},
    ): string => {
      const order = options.orderBy ?? this.orderings(orderBy);
      const conditions = [!options.unfiltered && filter, options.where].filter(Boolean);
      return [
        `${name}(${(options.distinct ?? distinct) ? 'DISTINCT ' : ''}${args.join(', ')}`,
        order && ` ORDER BY ${order}`,
        options.ignoreNulls ? ' IGNORE NULLS)' : ')',
        conditions.length > 0 ? ` FILTER (WHERE (${conditions.join(') AND (')}))` : '',
        over ? ` OVER (${overSql(this.builder, (key) => this.compile(key), over)})` : '',
      ].join('');
    };
    const site = this.site(
      call,
      call.args.map((arg) => this.filtered(arg, filter)),
    );
    return this.typed(
      ruleFor(
        AGGREGATE_RULES,
        call.name,
      )({
        ...site,
        ...rows,
        distinct,
        ignoreNulls,
        orderBy,
        isWindow: over !== undefined,
        filter,
        aggregate,
      }),
      call.type,
    );
  }

  /** DuckDB computes an argument for the rows that FILTER drops too, where it may fail. */
  private filtered(arg: Typed, filter: string | undefined): string {
    const sql = this.compile(arg);
    return filter && arg.kind !== 'constant' ? `CASE WHEN ${filter} THEN ${sql} END` : sql;
  }

  private subquery({ test, query, values, whenUnknown }: TypedOf<'subquery'>): string {
    const rows = `(${this.subquerySql(query)})`;
    if (test !== 'in') {
      return test === 'exists' ? `(EXISTS ${rows})` : rows;
    }
    const left = values.map((value) => this.compile(value));
    if (left.length === 1) {
      return `coalesce(${left[0]} IN ${rows}, ${whenUnknown})`;
    }
    // DuckDB would compare the rows as structs, in which NULL equals NULL.
    const names = left.map(() => this.builder.variable());
    const tests = left.map((sql, index) => {
      const mayBeUnknown = whenUnknown && (values[index].nullable || query.columns[index].nullable);
      return `(${sql} = ${names[index]})${mayBeUnknown ? ' IS NOT FALSE' : ''}`;
    });
    return `(EXISTS (SELECT 1 FROM ${rows} AS candidates(${names.join(', ')}) WHERE ${tests.join(' AND ')}))`;
  }
}
