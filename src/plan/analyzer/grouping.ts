import { AnalysisError } from '../../schema/errors.js';
import { fingerprint } from '../fingerprint.js';
import { withSortedMaps } from '../functions/map.js';
import { isFoldable } from '../functions/parameters.js';
import type { Computed, Relation } from '../relation.js';
import {
  childrenOf,
  isGroupAggregate,
  labelled,
  mapChildren,
  newAttribute,
  nodesOf,
} from '../typed.js';
import type { Attribute, Typed, TypedOf } from '../typed.js';
import { Extension, requireRowWise } from './extension.js';
import { reachable } from './scope.js';
import type { Analyzed, Grouping } from './scope.js';

export interface Keys {
  readonly keys: readonly Typed[];
  readonly sets: readonly (readonly number[])[] | undefined;
}

/** One GROUP BY. Its relation gains an aggregate whenever an expression above it needs a new one. */
export class Groups implements Grouping {
  readonly relation: Relation;
  private readonly keys = new Map<string, Attribute>();
  private readonly aggregates: Computed[] = [];
  private readonly known = new Map<string, Attribute>();
  private readonly inputIds: Set<number>;
  private readonly hasSets: boolean;

  constructor(
    readonly input: Analyzed,
    { keys, sets }: Keys,
  ) {
    const extension = new Extension(input.relation);
    const inEverySet = (print: string): boolean =>
      !sets || sets.every((set) => set.some((position) => fingerprint(keys[position]) === print));
    const attributes = keys.map((key) => {
      const print = fingerprint(requireRowWise(key, 'GROUP BY', 'GROUP_BY_AGGREGATE'));
      const attribute = this.keys.get(print) ?? {
        ...extension.column(withSortedMaps(key)),
        nullable: key.nullable || !inEverySet(print),
      };
      this.keys.set(print, attribute);
      return attribute;
    });
    this.hasSets = sets !== undefined;
    this.inputIds = new Set(reachable(input).map(({ attribute }) => attribute.id));
    this.relation = {
      kind: 'aggregate',
      child: extension.relation,
      keys: [...this.keys.values()],
      sets: sets?.map((set) => [...new Set(set.map((position) => attributes[position]))]),
      aggregates: this.aggregates,
    };
  }

  lower(expression: Typed): Typed {
    if (expression.kind === 'aggregate' && isGroupAggregate(expression)) {
      return labelled(this.aggregate(expression), expression.label);
    }
    const key =
      !this.hasSets && isFoldable(expression) ? undefined : this.keys.get(fingerprint(expression));
    if (key) {
      return labelled(key, expression.label);
    }
    if (expression.kind === 'attribute' && this.inputIds.has(expression.id)) {
      const errorClass = this.keys.size > 0 ? 'MISSING_AGGREGATION' : 'MISSING_GROUP_BY';
      throw new AnalysisError(
        errorClass,
        `The column "${expression.label}" is neither grouped by nor aggregated`,
        {
          hint: 'Group by it, or put it in an aggregate function such as first.',
        },
      );
    }
    const lowered = mapChildren(expression, (child) => this.lower(child));
    const before = childrenOf(expression);
    const gainsNulls = childrenOf(lowered).some(
      ({ nullable }, index) => nullable && !before[index].nullable,
    );
    return gainsNulls ? { ...lowered, nullable: true } : lowered;
  }

  private aggregate(given: TypedOf<'aggregate'>): Attribute {
    const nested = nodesOf(given)
      .slice(1)
      .find(({ kind }) => kind === 'aggregate');
    if (nested) {
      throw new AnalysisError(
        'NESTED_AGGREGATE_FUNCTION',
        `"${nested.label}" cannot stand inside the aggregate "${given.label}"`,
        {
          hint: 'Compute the inner one in a subquery or an earlier step.',
        },
      );
    }
    const expression =
      given.name === 'grouping' || given.name === 'grouping_id'
        ? this.overKeys(given)
        : given.distinct
          ? { ...given, args: given.args.map(withSortedMaps) }
          : given;
    const print = fingerprint(expression);
    let attribute = this.known.get(print);
    if (!attribute) {
      attribute = newAttribute(expression.label, expression);
      this.known.set(print, attribute);
      this.aggregates.push({ attribute, expression });
    }
    return attribute;
  }

  private overKeys(given: TypedOf<'aggregate'>): Typed {
    if (!this.hasSets) {
      throw new AnalysisError(
        'UNSUPPORTED_GROUPING_EXPRESSION',
        `${given.name} needs ROLLUP, CUBE or GROUPING SETS`,
      );
    }
    const all = [...this.keys.values()];
    const args = given.args.map((arg) => this.keys.get(fingerprint(arg)));
    if (
      given.name === 'grouping'
        ? !args[0]
        : args.length > 0 &&
          (args.length !== all.length || args.some((arg, index) => arg !== all[index]))
    ) {
      throw new AnalysisError(
        `${given.name.toUpperCase()}_COLUMN_MISMATCH`,
        `The columns of "${given.label}" are not those grouped by`,
      );
    }
    return { ...given, args: given.name === 'grouping' ? (args as Attribute[]) : all };
  }
}
