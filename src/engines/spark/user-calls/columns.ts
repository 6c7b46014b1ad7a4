/** Takes the calls of JavaScript functions out of expressions, and computes them as columns first. */
import { callsUser, guarded } from '../../../plan/guards.js';
import type { Computed, Relation } from '../../../plan/relation.js';
import { mapChildren, newAttribute } from '../../../plan/typed.js';
import type { Attribute, Typed, TypedOf } from '../../../plan/typed.js';
import { idsIn, inClient } from './client.js';
import type { LocalEngine } from './client.js';

function needsOtherRows({ kind }: Typed): boolean {
  return kind === 'aggregate' || kind === 'subquery';
}

/** The cluster and the client take turns, from 0. The odd turns are the client's. */
interface Planned extends Computed {
  readonly turn: number;
}

export class LiftedColumns {
  private readonly planned: Planned[] = [];
  private readonly turns = new Map<number, number>();

  constructor(private readonly local: LocalEngine) {}

  /** Those that it has added. */
  get attributes(): Attribute[] {
    return this.planned.map(({ attribute }) => attribute);
  }

  define({ attribute, expression }: Computed): void {
    const isRowWise = callsUser(expression) && !needsOtherRows(expression);
    this.add(isRowWise ? this.forClient(expression) : this.forCluster(expression), attribute);
  }

  /** The expression without calls of JavaScript. */
  forCluster(expression: Typed): Typed {
    if (!callsUser(expression)) {
      return expression;
    }
    if (expression.kind === 'aggregate' && expression.filter) {
      return this.filtered(expression, this.add(this.forCluster(expression.filter)));
    }
    if (needsOtherRows(expression)) {
      return mapChildren(expression, (child) => this.forCluster(child));
    }
    return this.add(this.forClient(expression));
  }

  /** The expression without subqueries and window functions. */
  forClient(expression: Typed): Typed {
    return needsOtherRows(expression)
      ? this.add(this.forCluster(expression))
      : mapChildren(expression, (child) => this.forClient(child));
  }

  /** The child with the added columns. Of all its columns, only the wanted ones are sure to stay. */
  over(child: Relation, wanted: Iterable<number>): Relation {
    const turns = this.inTurns();
    const needed = new Set(wanted);
    const wantedAfter = turns
      .toReversed()
      .map((computed) => {
        const after = new Set(needed);
        idsIn(computed.map(({ expression }) => expression)).forEach((id) => needed.add(id));
        computed.forEach(({ attribute }) => needed.delete(attribute.id));
        return after;
      })
      .reverse();
    return turns.reduce<Relation>((input, computed, turn) => {
      if (computed.length === 0) {
        return input;
      }
      return turn % 2 === 0
        ? { kind: 'extend', child: input, computed }
        : inClient(this.local, input, { computed }, wantedAfter[turn]);
    }, child);
  }

  private filtered(call: TypedOf<'aggregate'>, filter: Attribute): Typed {
    const args = call.args.map((arg) => (callsUser(arg) ? guarded(filter, arg) : arg));
    return mapChildren({ ...call, args, filter }, (child) => this.forCluster(child));
  }

  private add(
    expression: Typed,
    attribute = newAttribute(expression.label, expression),
  ): Attribute {
    const earliest = Math.max(0, ...idsIn([expression]).map((id) => this.turns.get(id) ?? 0));
    const turn = earliest % 2 === Number(callsUser(expression)) ? earliest : earliest + 1;
    this.turns.set(attribute.id, turn);
    this.planned.push({ attribute, expression, turn });
    return attribute;
  }

  /** A column that no call needs comes last, where a later filter may spare it. */
  private inTurns(): Computed[][] {
    const last = 2 * Math.ceil(Math.max(0, ...this.turns.values()) / 2);
    const turns = Array.from({ length: last + 1 }, (): Computed[] => []);
    const feedsCall = new Set<number>();
    for (const { attribute, expression, turn } of this.planned.toReversed()) {
      const isEarly = turn % 2 === 1 || feedsCall.has(attribute.id);
      turns[isEarly ? turn : last].unshift({ attribute, expression });
      idsIn(isEarly ? [expression] : []).forEach((id) => feedsCall.add(id));
    }
    return turns;
  }
}
