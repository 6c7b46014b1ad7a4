/** Aggregates that gather values, or choose among them. */
import {
  ArrayType,
  BinaryType,
  BooleanType,
  IntegerType,
  StringType,
} from '../../../schema/types.js';
import { fingerprint } from '../../fingerprint.js';
import { constant, orderingLabel } from '../../typed.js';
import type { Ordering, Typed } from '../../typed.js';
import type { Call, Family, ValueFunction } from '../definition.js';
import {
  ANY,
  argument,
  ARRAY,
  constantValue,
  mismatch,
  oneOf,
  ORDERABLE,
  requireArity,
} from '../parameters.js';
import type { Parameter } from '../parameters.js';
import { aggregateCall, checkedArguments, custom, defaultLabel } from '../signature.js';
import { badWithinGroup, soleOrdering, withinGroupLabel } from './within-group.js';

const MOST_CHOSEN = 100_000;

function collector(name: string, parameter: Parameter): ValueFunction {
  const keepsNulls = ({ modifiers }: Call): boolean => modifiers.ignoreNulls === false;
  return {
    kind: 'aggregate',
    takesIgnoreNulls: true,
    label: (labels, call) =>
      `${defaultLabel(labels, { ...call, name })}${keepsNulls(call) ? ' RESPECT NULLS' : ''}`,
    resolve: (call) => {
      const [value] = checkedArguments(call, { takes: [parameter] });
      const element = name === 'collect_union' ? (value.type as ArrayType).elementType : value.type;
      if (name !== 'collect_list' && !ORDERABLE.accepts(element)) {
        throw mismatch(call, 'a set cannot hold maps');
      }
      const type = new ArrayType(element, keepsNulls(call));
      return { ...aggregateCall(call, name, [value], type, false), ignoreNulls: !keepsNulls(call) };
    },
  };
}

/** With DISTINCT, the order must be that of the value, before or after it becomes a string. */
function checkDistinctOrder(call: Call): void {
  const [value] = call.args;
  const { distinct, withinGroup } = call.modifiers;
  if (distinct && withinGroup.some(({ key }) => fingerprint(key) !== fingerprint(value))) {
    throw badWithinGroup(call, `with DISTINCT it can be ordered only by "${value.label}"`);
  }
}

const listagg: ValueFunction = {
  kind: 'aggregate',
  takesWithinGroup: true,
  needsWholePartition: ({ modifiers }) => modifiers.withinGroup.length > 0,
  label: ([value, delimiter = 'NULL'], call) => {
    const orders = call.modifiers.withinGroup.map(orderingLabel).join(', ');
    const name = orders ? 'listagg' : call.name;
    return `${defaultLabel([value, delimiter], { ...call, name })}${orders && ` WITHIN GROUP (ORDER BY ${orders})`}`;
  },
  resolve: (call) => {
    requireArity(call, 1, 2);
    const [value, given] = call.args.map((_, index) =>
      argument(call, index, oneOf(StringType, BinaryType)),
    );
    const delimiter = call.args.length > 1 ? constantValue(call.name, given) : null;
    if (delimiter !== null && given.type.kind !== value.type.kind) {
      throw mismatch(call, 'the values and the delimiter must both be STRING, or both BINARY');
    }
    checkDistinctOrder(call);
    const nothing = value.type.kind === 'string' ? '' : new Uint8Array();
    const args = [value, constant(delimiter ?? nothing, value.type), call.args[0]];
    return aggregateCall(call, 'listagg', args, value.type);
  },
};

function chooseBy(call: Call): Typed {
  const args = checkedArguments(call, { takes: [ANY, ORDERABLE], optional: [IntegerType] });
  const [value, key] = args;
  if (args.length === 2) {
    return aggregateCall(call, call.name, args, value.type);
  }
  const count = constantValue(call.name, args[2]) as number | null;
  if (count === null || count < 1 || count > MOST_CHOSEN) {
    throw mismatch(call, `it chooses 1 to ${MOST_CHOSEN} values, not ${count}`);
  }
  const type = new ArrayType(value.type);
  return aggregateCall(call, call.name, [value, key, constant(count, IntegerType)], type);
}

/** The order in which the first of equally frequent values wins, if the call asks for one. */
function tieBreak(call: Call): Ordering | undefined {
  if (call.args.length === 0) {
    return soleOrdering(call);
  }
  if (call.modifiers.withinGroup.length > 0) {
    throw badWithinGroup(call, 'it takes either an argument or WITHIN GROUP');
  }
  const [key, deterministic] = checkedArguments(call, { takes: [ANY], optional: [BooleanType] });
  return call.args.length > 1 && constantValue(call.name, deterministic) === true
    ? { key, ascending: true, nullsFirst: true }
    : undefined;
}

const mode: ValueFunction = {
  kind: 'aggregate',
  takesWithinGroup: true,
  // Spark's name for the column shows the opposite direction.
  label: ([value], call) => {
    const order = tieBreak(call);
    return order
      ? `mode() ${withinGroupLabel({ ...order, ascending: !order.ascending })}`
      : `mode(${value})`;
  },
  resolve: (call) => {
    const order = tieBreak(call);
    const value = order?.key ?? call.args[0];
    if (call.modifiers.distinct) {
      throw badWithinGroup(call, 'it does not take DISTINCT');
    }
    if (!ORDERABLE.accepts(value.type)) {
      throw mismatch(call, 'maps cannot be compared');
    }
    return { ...aggregateCall(call, 'mode', [value], value.type), orderBy: order ? [order] : [] };
  },
};

export const collections: Family = {
  collect_list: collector('collect_list', ANY),
  array_agg: collector('collect_list', ANY),
  collect_set: collector('collect_set', ANY),
  collect_union: collector('collect_union', ARRAY),
  listagg,
  string_agg: listagg,
  max_by: custom([2, 3], chooseBy, { kind: 'aggregate' }),
  min_by: custom([2, 3], chooseBy, { kind: 'aggregate' }),
  mode,
};
