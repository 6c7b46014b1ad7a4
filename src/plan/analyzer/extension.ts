import { AnalysisError } from '../../schema/errors.js';
import { IntegerType } from '../../schema/types.js';
import type { ArrayType } from '../../schema/types.js';
import type { Generated } from '../functions/definition.js';
import type { Computed, Query, Relation } from '../relation.js';
import { isWindow, labelled, mapChildren, newAttribute, nodesOf } from '../typed.js';
import type { Attribute, Typed } from '../typed.js';
import { filteredAtTests, withNegatedTests } from './negated-tests.js';

/** These become columns of their own, which lets a lambda or any other expression use them. */
function standsAlone(expression: Typed): boolean {
  return isWindow(expression) || (expression.kind === 'subquery' && expression.test === 'scalar');
}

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
    const inner = standsAlone(expression)
      ? mapChildren(expression, (child) => this.lifted(child))
      : this.lifted(expression);
    this.computed.push({ attribute, expression: inner });
    return attribute;
  }

  /** The expression as a column: the one that it is, or a new one. */
  column(expression: Typed): Attribute {
    return expression.kind === 'attribute'
      ? expression
      : this.define(newAttribute(expression.label, expression), expression);
  }

  /** The expression with each of its window functions and scalar subqueries computed as a column first. */
  lifted(expression: Typed): Typed {
    return standsAlone(expression)
      ? this.column(expression)
      : mapChildren(expression, (child) => this.lifted(child));
  }

  filter(condition: Typed): void {
    const lifted = this.lifted(withNegatedTests(condition, this.relation));
    this.base = {
      kind: 'filter',
      child: filteredAtTests(this.relation, lifted),
      condition: lifted,
    };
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
