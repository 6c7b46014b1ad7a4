/** Resolves the list of a SELECT, and computes its columns. */
import { AnalysisError } from '../../schema/errors.js';
import type { Expression } from '../expression.js';
import type { Generated } from '../functions/definition.js';
import { attributesOf, newAttribute } from '../typed.js';
import type { Attribute, Typed } from '../typed.js';
import { ownName } from '../expression.js';
import { resolveGenerator } from './calls.js';
import type { Context } from './context.js';
import { generatedColumns } from './extension.js';
import type { Extension } from './extension.js';
import { Resolver } from './resolver.js';
import { unqualified } from './scope.js';
import type { Analyzed, ScopeColumn } from './scope.js';

export interface SelectedValue {
  readonly expression: Typed;
  /** A column that is passed through keeps its id. Any other has a new one. */
  readonly column: ScopeColumn;
}

export interface SelectedRows {
  readonly generated: Generated;
  readonly columns: readonly ScopeColumn[];
}

export type Selected = SelectedValue | SelectedRows;

/** A cast keeps the name of the column that it casts. */
function nameOf(expression: Expression, typed: Typed): string {
  let inner = expression;
  while (inner.kind === 'cast' && (inner === expression || inner.byMethod)) {
    inner = inner.child;
  }
  const isBareFunction =
    inner.kind === 'column' && typed.label.endsWith('()') && typed.kind !== 'aggregate';
  return isBareFunction ? typed.label : (ownName(inner) ?? typed.label);
}

export function passThrough(column: ScopeColumn): SelectedValue {
  return { expression: column.attribute, column };
}

export function computedAs(name: string, expression: Typed): SelectedValue {
  return { expression, column: { attribute: newAttribute(name, expression) } };
}

export function resolveSelected(resolver: Resolver, given: Expression): Selected[] {
  if (given.kind === 'star') {
    return resolver.names
      .expand(given)
      .map((item) => ('attribute' in item ? passThrough(item) : computedAs(item.label, item)));
  }
  let inner: Expression = given;
  while (inner.kind === 'alias') {
    inner = inner.child;
  }
  const names = given.kind === 'alias' ? given.names : [];
  const generated = resolveGenerator(resolver, inner);
  if (generated) {
    const { columns } = generatedColumns(generated, names);
    return [
      { generated, columns: unqualified(columns.map((item) => newAttribute(item.label, item))) },
    ];
  }
  if (names.length > 1) {
    throw new AnalysisError(
      'MULTI_ALIAS_WITHOUT_GENERATOR',
      `Only a generator can have several names, such as ${names.join(', ')}`,
    );
  }
  const expression = resolver.resolve(inner);
  if (given.kind === 'column' && expression.kind === 'attribute') {
    const found = resolver.names.match(given)?.column;
    if (!found?.isLateralAlias) {
      return [passThrough({ ...found, attribute: expression })];
    }
  }
  return [computedAs(nameOf(given, expression), expression)];
}

/** A later column may use the alias of an earlier one or a generator's column, unless the input has that name. */
export function resolveSelection(
  context: Context,
  input: Analyzed,
  expressions: readonly Expression[],
): Selected[] {
  const aliases: ScopeColumn[] = [];
  const resolver = new Resolver(context, {
    tiers: [input, { columns: aliases }],
    aggregateTiers: [input],
  });
  return expressions.flatMap((expression) => {
    const selected = resolveSelected(resolver, expression);
    if (expression.kind === 'alias' && 'column' in selected[0]) {
      aliases.push({ ...selected[0].column, isLateralAlias: true });
    }
    aliases.push(...selected.flatMap((item) => ('generated' in item ? item.columns : [])));
    return selected;
  });
}

/** Whether the one is computed from a column of the other. */
export function dependsOn(selected: Selected, other: Selected): boolean {
  const columns = 'generated' in other ? other.columns : [other.column];
  return attributesOf(expressionOf(selected)).some(({ id }) =>
    columns.some(({ attribute }) => attribute.id === id),
  );
}

export function expressionOf(selected: Selected): Typed {
  return 'generated' in selected ? selected.generated.array : selected.expression;
}

/** @param lower Rewrites an expression for a relation that has been grouped. */
export function compute(
  extension: Extension,
  selected: Selected,
  lower = (expression: Typed): Typed => expression,
): ScopeColumn[] {
  const expression = lower(expressionOf(selected));
  if ('generated' in selected) {
    const columns = extension.generate({ ...selected.generated, array: expression }, []);
    return selected.columns.flatMap((column, index) =>
      compute(extension, { expression: columns[index], column }),
    );
  }
  const attribute: Attribute = { ...selected.column.attribute, nullable: expression.nullable };
  if (expression.kind !== 'attribute' || expression.id !== attribute.id) {
    extension.define(attribute, expression);
  }
  return [{ ...selected.column, attribute }];
}
