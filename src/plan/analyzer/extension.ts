import { AnalysisError } from '../../schema/errors.js';
import { IntegerType } from '../../schema/types.js';
import type { ArrayType } from '../../schema/types.js';
import type { Generated } from '../functions/definition.js';
import type { Computed, Query, Relation } from '../relation.js';
import { isWindow, labelled, mapChildren, newAttribute, nodesOf } from '../typed.js';
import type { Attribute, Typed } from '../typed.js';

/** Builds on a relation, a column at a time. */
export class Extension {
  private computed: Computed[] = [];

  constructor(private base: Relation) {}

  get relation(): Relation {
    if (this.computed.length > 0) {
      this.base = { kind: 'extend', child: this.base, computed: this.computed };
      this.computed = [];
    }
    return this.base;
  }

  /** Computes the expression as the given column. */
  define(attribute: Attribute, expression: Typed): Attribute {
    const lifted = isWindow(expression)
      ? mapChildren(expression, (child) => this.withoutWindows(child))
      : this.withoutWindows(expression);
    this.computed.push({ attribute, expression: lifted });
    return attribute;
  }

  /** The expression as a column: the one that it is, or a new one. */
  column(expression: Typed): Attribute {
    return expression.kind === 'attribute'
      ? expression
      : this.define(newAttribute(expression.label, expression), expression);
  }

  /** The expression with each of its window functions computed as a column first. */
  withoutWindows(expression: Typed): Typed {
    return isWindow(expression)
      ? this.column(expression)
      : mapChildren(expression, (child) => this.withoutWindows(child));
  }

  filter(condition: Typed): void {
    this.base = { kind: 'filter', child: this.relation, condition };
  }

  /** Multiplies the rows, and gives the generator's columns. */
  generate(
    generated: Generated,
    names: readonly string[],
    outer = generated.outer ?? false,
  ): Attribute[] {
    const array = this.column(generated.array);
    const { element, position, columns } = generatedColumns({ ...generated, array, outer }, names);
    this.base = { kind: 'generate', child: this.relation, array, outer, element, position };
    return columns.map((column) => this.column(column));
  }
}

/** A generator's named columns, in terms of a new element and position. */
export function generatedColumns(
  generated: Generated,
  names: readonly string[],
): { element: Attribute; position: Attribute; columns: Typed[] } {
  const { array, outer = false } = generated;
  const { elementType, containsNull } = array.type as ArrayType;
  const element = newAttribute('col', { type: elementType, nullable: containsNull || outer });
  const position = newAttribute('pos', { type: IntegerType, nullable: outer });
  const columns = generated.columns(element, position);
  if (names.length > 0 && names.length !== columns.length) {
    throw new AnalysisError(
      'UDTF_ALIAS_NUMBER_MISMATCH',
      `The generator gives ${columns.length} columns, but has ${names.length} names`,
    );
  }
  const named = columns.map((column, index) => labelled(column, names[index] ?? column.label));
  return { element, position, columns: named };
}

export function queryOf(relation: Relation, expressions: readonly Typed[]): Query {
  const extension = new Extension(relation);
  const columns = expressions.map((expression) => extension.column(expression));
  return { relation: extension.relation, columns };
}

/** Refuses aggregate and window functions where a clause works on single rows. */
export function requireRowWise(expression: Typed, clause: string, errorClass: string): Typed {
  const found = nodesOf(expression).find(({ kind }) => kind === 'aggregate');
  if (found) {
    const ofWindow = ['WHERE', 'HAVING'].includes(clause)
      ? 'WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE'
      : 'UNSUPPORTED_EXPR_FOR_OPERATOR';
    throw new AnalysisError(
      isWindow(found) ? ofWindow : errorClass,
      `"${found.label}" cannot stand in ${clause}, because it needs many rows`,
      {
        hint: `Compute it as a column first${isWindow(found) ? '' : ', or use HAVING'}.`,
      },
    );
  }
  return expression;
}
