/** The nodes that choose, add and rename columns. */
import { AnalysisError } from '../../schema/errors.js';
import { repeatedName } from '../../schema/type-traits.js';
import { alias } from '../expression.js';
import type { PlanOf } from '../plan.js';
import { isGroupAggregate, nodesOf } from '../typed.js';
import { aggregateSelection } from './aggregation.js';
import { resolveGenerator } from './calls.js';
import type { Context } from './context.js';
import { Extension, requireRowWise } from './extension.js';
import { Resolver } from './resolver.js';
import { named, sameName } from './scope.js';
import type { Analyzed } from './scope.js';
import {
  compute,
  computedAs,
  dependsOn,
  expressionOf,
  passThrough,
  resolveSelected,
  resolveSelection,
} from './selection.js';
import type { Selected } from './selection.js';

function project(input: Analyzed, selection: readonly Selected[]): Analyzed {
  const isComputed = (selected: Selected): boolean =>
    !('column' in selected) || selected.expression !== selected.column.attribute;
  const computed = selection.filter(isComputed);
  if (computed.some((selected) => nodesOf(expressionOf(selected)).some(isGroupAggregate))) {
    return aggregateSelection(input, selection, { keys: [], sets: undefined });
  }
  const extension = new Extension(input.relation);
  // Generators come first, so that window functions and `rand` see the rows after they multiply.
  const early: Selected[] = [];
  for (const selected of computed.toReversed()) {
    if ('generated' in selected || early.some((later) => dependsOn(later, selected))) {
      early.unshift(selected);
    }
  }
  const ordered = [...early, ...computed.filter((selected) => !early.includes(selected))];
  const results = new Map(ordered.map((selected) => [selected, compute(extension, selected)]));
  const columns = selection.flatMap(
    (selected) => results.get(selected) ?? ('column' in selected ? selected.column : []),
  );
  return { relation: extension.relation, columns, beneath: input, file: input.file };
}

export function analyzeSelect(
  context: Context,
  { columns }: PlanOf<'select'>,
  input: Analyzed,
): Analyzed {
  return project(input, resolveSelection(context, input, columns));
}

export function analyzeWithColumns(
  context: Context,
  { columns }: PlanOf<'withColumns'>,
  input: Analyzed,
): Analyzed {
  const repeated = repeatedName(columns.map(([name]) => name));
  if (repeated !== undefined) {
    throw new AnalysisError('COLUMN_ALREADY_EXISTS', `The column "${repeated}" is given twice`);
  }
  const selection: Selected[] = input.columns.map(passThrough);
  const added: Selected[] = [];
  for (const [name, expression] of columns) {
    const earlier = added.flatMap((selected) => ('column' in selected ? [selected.column] : []));
    const [selected] = resolveSelected(
      Resolver.over(context, input, { columns: earlier }),
      alias(expression, name),
    );
    const replaced = named(input.columns, name).map((column) => input.columns.indexOf(column));
    replaced.forEach((position, index) => {
      selection[position] = index === 0 ? selected : computedAs(name, expressionOf(selected));
    });
    if (replaced.length === 0) {
      added.push(selected);
    }
  }
  return { ...project(input, [...selection, ...added]), qualifiedOnly: input.qualifiedOnly };
}

function renamed(input: Analyzed, names: readonly (string | undefined)[]): Analyzed {
  return project(
    input,
    input.columns.map((column, index) => {
      const name = names[index];
      return name === undefined ? passThrough(column) : computedAs(name, column.attribute);
    }),
  );
}

export function analyzeRename({ names }: PlanOf<'rename'>, input: Analyzed): Analyzed {
  const newName = (label: string): string | undefined =>
    names.reduce<string | undefined>(
      (current, [from, to]) => (sameName(current ?? label, from) ? to : current),
      undefined,
    );
  return renamed(
    input,
    input.columns.map(({ attribute }) => newName(attribute.label)),
  );
}

export function analyzeToDF({ names }: PlanOf<'toDF'>, input: Analyzed): Analyzed {
  if (names.length !== input.columns.length) {
    throw new AnalysisError(
      'ASSIGNMENT_ARITY_MISMATCH',
      `There are ${input.columns.length} columns, but ${names.length} names: ${names.join(', ')}`,
      {
        hint: `The columns are ${input.columns.map(({ attribute }) => attribute.label).join(', ')}.`,
      },
    );
  }
  return { ...renamed(input, names), beneath: undefined };
}

export function analyzeDrop(
  context: Context,
  { columns }: PlanOf<'drop'>,
  input: Analyzed,
): Analyzed {
  const { names } = Resolver.over(context, input);
  const dropped = columns.flatMap((column) => {
    if (typeof column === 'string') {
      return named(input.columns, column);
    }
    const match = column.kind === 'column' ? names.match(column) : undefined;
    return match?.fields.length === 0 ? [match.column] : [];
  });
  return project(
    input,
    input.columns.filter((column) => !dropped.includes(column)).map(passThrough),
  );
}

export function analyzeGenerate(
  context: Context,
  plan: PlanOf<'generate'>,
  input: Analyzed,
): Analyzed {
  const generated = resolveGenerator(Resolver.over(context, input), plan.generator);
  if (!generated) {
    throw new AnalysisError('UNSUPPORTED_GENERATOR', 'A generator such as explode is needed here');
  }
  requireRowWise(generated.array, 'LATERAL VIEW', 'UNSUPPORTED_EXPR_FOR_OPERATOR');
  const extension = new Extension(input.relation);
  const added = extension
    .generate(generated, plan.names, plan.outer || generated.outer)
    .map((attribute) => ({ attribute, qualifier: plan.qualifier }));
  return {
    relation: extension.relation,
    columns: [...input.columns, ...added],
    qualifiedOnly: input.qualifiedOnly,
    file: input.file,
  };
}
