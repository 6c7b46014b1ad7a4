/** Resolves subqueries, and finds the columns of the enclosing query that they mention. */
import { AnalysisError } from '../../schema/errors.js';
import { BooleanType } from '../../schema/types.js';
import { column } from '../expression.js';
import type { Subquery } from '../expression.js';
import { comparable } from '../functions/predicate.js';
import type { Plan } from '../plan.js';
import { callLabel, labelsOf, mapChildren } from '../typed.js';
import type { Typed } from '../typed.js';
import { queryOf } from './extension.js';
import type { Resolver } from './resolver.js';
import { toQuery } from './scope.js';
import type { Analyzed } from './scope.js';

export function analyzeCorrelated(
  resolver: Resolver,
  plan: Plan,
): { inner: Analyzed; correlated: Typed[] } {
  const correlated = new Map<number, Typed>();
  const asOuter = (expression: Typed): Typed => {
    if (expression.kind !== 'attribute') {
      return mapChildren(expression, asOuter);
    }
    correlated.set(expression.id, expression);
    return { ...expression, kind: 'outer', label: `outer(${expression.label})` };
  };
  const inner = resolver.context.analyzeWithin(plan, (parts) => {
    const found = resolver.names.find(column(...parts));
    return found && asOuter(found);
  });
  return { inner, correlated: [...correlated.values()] };
}

export function resolveSubquery(
  resolver: Resolver,
  { test, plan, values: given }: Subquery,
): Typed {
  const { inner, correlated } = analyzeCorrelated(resolver, plan);
  const query = toQuery(inner);
  const base = {
    kind: 'subquery',
    test,
    query,
    correlated,
    values: [],
    whenUnknown: false,
  } as const;
  const labelAs = (name: string): string => callLabel(name, labelsOf(correlated));
  if (test === 'exists') {
    return { ...base, type: BooleanType, nullable: false, label: labelAs('exists') };
  }
  const wanted = test === 'in' ? given.length : 1;
  if (query.columns.length !== wanted) {
    const errorClass = test === 'in' ? 'DATATYPE_MISMATCH' : 'INVALID_SUBQUERY_EXPRESSION';
    throw new AnalysisError(
      errorClass,
      `The subquery gives ${query.columns.length} columns, but must give ${wanted}`,
    );
  }
  if (test === 'scalar') {
    return {
      ...base,
      type: query.columns[0].type,
      nullable: true,
      label: labelAs('scalarsubquery'),
    };
  }
  const pairs = given.map((value, index) =>
    comparable({ name: 'IN', args: [resolver.resolve(value), query.columns[index]] }),
  );
  const values = pairs.map(([value]) => value);
  const left =
    values.length === 1
      ? values[0].label
      : callLabel(
          'named_struct',
          values.flatMap(({ label }) => [label, label]),
        );
  return {
    ...base,
    query: queryOf(
      query.relation,
      pairs.map(([, candidate]) => candidate),
    ),
    values,
    type: BooleanType,
    nullable: pairs.flat().some(({ nullable }) => nullable),
    label: `(${left} IN (${labelAs('listquery')}))`,
  };
}
