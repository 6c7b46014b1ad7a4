/** PIVOT and UNPIVOT, built from aggregates and a generator. */
import { AnalysisError } from '../../schema/errors.js';
import { isNumeric } from '../../schema/type-traits.js';
import { IntegerType, StringType } from '../../schema/types.js';
import { castValue } from '../casts/cast-value.js';
import { coerce } from '../casts/cast.js';
import { commonType } from '../casts/coercion.js';
import { canCast } from '../casts/rules.js';
import type { Expression } from '../expression.js';
import { fieldsOf } from '../functions/access.js';
import { arrayOf } from '../functions/array.js';
import { constantValue } from '../functions/parameters.js';
import { structOf } from '../functions/struct/struct-of.js';
import type { PlanOf } from '../plan.js';
import {
  attributesOf,
  constant,
  isGroupAggregate,
  labelsOf,
  mapChildren,
  nodesOf,
} from '../typed.js';
import type { Typed } from '../typed.js';
import { aggregateSelection } from './aggregation.js';
import { invoke } from './calls.js';
import type { Context } from './context.js';
import { Extension } from './extension.js';
import { Resolver } from './resolver.js';
import { unqualified } from './scope.js';
import type { Analyzed } from './scope.js';
import { compute, computedAs, passThrough, resolveSelection } from './selection.js';
import type { SelectedValue } from './selection.js';

function selectValues(
  context: Context,
  input: Analyzed,
  expressions: readonly Expression[],
): SelectedValue[] {
  return resolveSelection(context, input, expressions).filter((selected) => 'column' in selected);
}

function unused(input: Analyzed, expressions: readonly Typed[]): SelectedValue[] {
  const used = new Set(expressions.flatMap(attributesOf).map(({ id }) => id));
  return input.columns.filter(({ attribute }) => !used.has(attribute.id)).map(passThrough);
}

/** One new column of a pivot: its name, and the test for its rows. */
function pivotValue(
  context: Context,
  columns: readonly Typed[],
  given: Expression,
): { name: string; test: Typed } {
  const { environment } = context;
  const inner = given.kind === 'alias' ? given.child : given;
  const parts = columns.length > 1 && inner.kind === 'call' ? inner.args : [inner];
  const values = parts.map((part) => Resolver.over(context).resolve(part));
  if (
    values.length !== columns.length ||
    values.some(({ type }, index) => !canCast(type, columns[index].type))
  ) {
    throw new AnalysisError(
      'PIVOT_VALUE_DATA_TYPE_MISMATCH',
      `The pivot value ${labelsOf(values).join(', ')} does not suit ${labelsOf(columns).join(', ')}`,
    );
  }
  const texts = values.map((value) => {
    const request = { from: value.type, to: StringType, zone: environment.timeZone, orNull: false };
    return (castValue(constantValue('PIVOT', value), request) as string | null) ?? 'null';
  });
  const tests = columns.map((column, index) =>
    invoke(environment, '<=>', [column, coerce(values[index], column.type)]),
  );
  return {
    name:
      given.kind === 'alias'
        ? given.names[0]
        : texts.length > 1
          ? `{${texts.join(', ')}}`
          : texts[0],
    test: tests.reduce((all, test) => invoke(environment, 'and', [all, test])),
  };
}

export function analyzePivot(context: Context, plan: PlanOf<'pivot'>, input: Analyzed): Analyzed {
  const call = (name: string, ...args: Typed[]): Typed => invoke(context.environment, name, args);
  const columns = plan.pivot.columns.map((column) => Resolver.over(context, input).resolve(column));
  const aggregates = selectValues(context, input, plan.aggregates);
  const plain = aggregates.find(({ expression }) => !nodesOf(expression).some(isGroupAggregate));
  if (plain) {
    throw new AnalysisError(
      'PIVOT_AGGREGATE_REQUIRED',
      `PIVOT needs aggregates, but "${plain.expression.label}" is none`,
    );
  }
  const keys = plan.keys
    ? selectValues(context, input, plan.keys)
    : unused(input, [...columns, ...aggregates.map(({ expression }) => expression)]);
  const restrict = (expression: Typed, test: Typed): Typed =>
    expression.kind === 'aggregate'
      ? { ...expression, filter: expression.filter ? call('and', expression.filter, test) : test }
      : mapChildren(expression, (child) => restrict(child, test));
  // Where all aggregates are numbers, Spark gives NULL for a cell without rows, even for count.
  const emptyIsNull = aggregates.every(
    ({ expression: { type } }) => isNumeric(type) || type.kind === 'boolean',
  );
  const cells = plan.pivot.values.flatMap((value) => {
    const { name, test } = pivotValue(context, columns, value);
    const hasRows = call(
      '>',
      restrict(call('count', constant(1, IntegerType)), test),
      constant(0, IntegerType),
    );
    return aggregates.map(({ expression, column }) => {
      const cell = restrict(expression, test);
      return computedAs(
        aggregates.length > 1 ? `${name}_${column.attribute.label}` : name,
        emptyIsNull ? call('when', hasRows, cell) : cell,
      );
    });
  });
  const { relation, columns: output } = aggregateSelection(input, [...keys, ...cells], {
    keys: keys.map(({ expression }) => expression),
    sets: undefined,
  });
  return { relation, columns: output };
}

export function analyzeUnpivot(
  context: Context,
  plan: PlanOf<'unpivot'>,
  input: Analyzed,
): Analyzed {
  const { nameColumn, valueColumns } = plan;
  const expressionsOf = (selection: readonly SelectedValue[]): Typed[] =>
    selection.map(({ expression }) => expression);
  const givenIds = plan.ids && selectValues(context, input, plan.ids);
  const groups =
    plan.groups?.map(({ columns, name }) => ({
      name,
      values: selectValues(context, input, columns),
    })) ??
    unused(input, expressionsOf(givenIds ?? [])).map((value) => ({
      name: undefined,
      values: [value],
    }));
  if (groups.length === 0 || groups.some(({ values }) => values.length !== valueColumns.length)) {
    const errorClass =
      groups.length === 0 ? 'UNPIVOT_REQUIRES_VALUE_COLUMNS' : 'UNPIVOT_VALUE_SIZE_MISMATCH';
    throw new AnalysisError(
      errorClass,
      `UNPIVOT needs groups of ${valueColumns.length} value columns`,
    );
  }
  const types = valueColumns.map((name, index) => {
    const type = commonType(
      groups.map(({ values }) => values[index].expression.type),
      false,
    );
    if (!type) {
      throw new AnalysisError(
        'UNPIVOT_VALUE_DATA_TYPE_MISMATCH',
        `The columns that go into "${name}" have no common type`,
        { hint: 'Cast them to one type.' },
      );
    }
    return type;
  });
  const rows = groups.map(({ name, values }) => {
    const label = name ?? values.map(({ column }) => column.attribute.label).join('_');
    const cells = values.map(({ expression }, index) => coerce(expression, types[index]));
    return structOf([nameColumn, ...valueColumns], [constant(label, StringType), ...cells]);
  });
  const extension = new Extension(input.relation);
  const ids = (
    givenIds ??
    unused(
      input,
      groups.flatMap(({ values }) => expressionsOf(values)),
    )
  ).flatMap((id) => compute(extension, id));
  const added = extension.generate({ array: arrayOf(rows), columns: fieldsOf }, []);
  if (!plan.keepNulls) {
    const tests = added.slice(1).map((value) => invoke(context.environment, 'isnotnull', [value]));
    extension.filter(tests.reduce((any, test) => invoke(context.environment, 'or', [any, test])));
  }
  return { relation: extension.relation, columns: [...ids, ...unqualified(added)] };
}
