/** Conditions as a source can take them: comparisons of its own columns with values. */
import type { Value } from '../schema/values/value.js';
import { holdsEveryValue } from './casts/rules.js';
import { isFoldable } from './functions/parameters.js';
import type { Operator, Predicate } from './scan.js';
import type { Attribute, Typed } from './typed.js';

/** Gives the value of an expression without columns, or NULL if it has none. */
export type Evaluate = (expression: Typed) => Promise<Value>;

const UNKNOWN: Predicate = { kind: 'unknown' };

type Operators = Readonly<Record<Operator, Operator>>;

/** The operator for the same test with its sides swapped. */
export const MIRRORED: Operators = {
  '=': '=',
  '<>': '<>',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};
const NEGATED: Operators = { '=': '<>', '<>': '=', '<': '>=', '<=': '>', '>': '<=', '>=': '<' };

export class PredicateBuilder {
  /** @param definitions What the columns that are not the source's own stand for. */
  constructor(
    private readonly columns: readonly Attribute[],
    private readonly evaluate: Evaluate,
    private readonly definitions: ReadonlyMap<number, Typed> = new Map(),
  ) {}

  /** The rows for which the condition is `outcome`. Those for which it is NULL are never among them. */
  async where(condition: Typed, outcome = true): Promise<Predicate> {
    if (condition.kind !== 'call') {
      const position = this.positionOf(condition);
      return position < 0
        ? UNKNOWN
        : { kind: 'comparison', position, operator: '=', value: outcome };
    }
    const { name, args } = condition;
    switch (name) {
      case 'not':
        return this.where(args[0], !outcome);
      case 'and':
      case 'or':
        return this.connected((name === 'and') === outcome ? 'and' : 'or', args, outcome);
      case 'isnull':
      case 'isnotnull': {
        const position = this.positionOf(args[0]);
        return position < 0
          ? UNKNOWN
          : { kind: 'null', position, isNull: (name === 'isnull') === outcome };
      }
      case 'in':
        return this.among(args[0], args.slice(1), outcome);
      case '<=>':
        return outcome ? this.compared('=', args) : UNKNOWN;
      default:
        return Object.hasOwn(NEGATED, name)
          ? this.compared(outcome ? (name as Operator) : NEGATED[name as Operator], args)
          : UNKNOWN;
    }
  }

  async connected(
    kind: 'and' | 'or',
    conditions: readonly Typed[],
    outcome = true,
  ): Promise<Predicate> {
    const parts: Predicate[] = [];
    for (const condition of conditions) {
      const part = await this.where(condition, outcome);
      parts.push(...(part.kind === kind ? part.parts : [part]));
    }
    return { kind, parts };
  }

  private async compared(operator: Operator, [left, right]: readonly Typed[]): Promise<Predicate> {
    const [column, other, turned] = isFoldable(left)
      ? [right, left, MIRRORED[operator]]
      : [left, right, operator];
    const position = this.positionOf(column);
    const value = position < 0 ? null : await this.valueOf(other);
    return value === null ? UNKNOWN : { kind: 'comparison', position, operator: turned, value };
  }

  private async among(column: Typed, list: readonly Typed[], outcome: boolean): Promise<Predicate> {
    const position = this.positionOf(column);
    const values: Value[] = [];
    for (const item of position < 0 ? [] : list) {
      values.push(await this.valueOf(item));
    }
    if (values.length === 0 || values.includes(null)) {
      return UNKNOWN;
    }
    return outcome
      ? { kind: 'in', position, values }
      : {
          kind: 'and',
          parts: values.map((value) => ({ kind: 'comparison', position, operator: '<>', value })),
        };
  }

  private async valueOf(expression: Typed): Promise<Value> {
    return isFoldable(expression) ? this.evaluate(expression) : null;
  }

  private positionOf(expression: Typed): number {
    if (expression.kind === 'cast') {
      return holdsEveryValue(expression.child.type, expression.type)
        ? this.positionOf(expression.child)
        : -1;
    }
    if (expression.kind !== 'attribute') {
      return -1;
    }
    const definition = this.definitions.get(expression.id);
    return definition
      ? this.positionOf(definition)
      : this.columns.findIndex(({ id }) => id === expression.id);
  }
}
