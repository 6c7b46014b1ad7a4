/** The plans of those methods of a Dataset whose arguments come in several forms. */
import { parseJoinType } from '../../plan/join-types.js';
import { askedPartitions } from '../../plan/plan.js';
import type { Plan } from '../../plan/plan.js';
import { sample } from '../../plan/sampling.js';
import { UnsupportedError, wrongArgument } from '../../schema/errors.js';
import { requirePartitionCount, requireText } from '../arguments.js';
import { Column, columnExpressions } from '../column.js';
import type { ColumnOrName } from '../column.js';

function joinKey(name: string): string {
  if (typeof name !== 'string') {
    throw wrongArgument(
      'one condition, or the names of columns, to join on',
      name,
      'Combine several conditions with their method and.',
    );
  }
  return name;
}

export function joined(
  left: Plan,
  right: Plan,
  on: Column | string | readonly string[] | undefined,
  how: string,
): Plan {
  const keys =
    on instanceof Column
      ? { condition: on.expression }
      : { using: on === undefined ? undefined : [on].flat().map(joinKey) };
  const type = parseJoinType(requireText('the type of a join', how));
  return { kind: 'join', left, right, type, ...keys };
}

/** @param rest The columns of values if they are given, and then the two new names. */
export function unpivoted(
  child: Plan,
  ids: readonly ColumnOrName[],
  rest: readonly (string | readonly ColumnOrName[])[],
): Plan {
  const [values, nameColumn, valueColumn] = rest.length > 2 ? rest : [undefined, ...rest];
  return {
    kind: 'unpivot',
    child,
    ids: columnExpressions([ids]),
    groups: values ? columnExpressions([values]).map((value) => ({ columns: [value] })) : undefined,
    nameColumn: requireText('the name of the column of names', nameColumn as string),
    valueColumns: [requireText('the name of the column of values', valueColumn as string)],
    keepNulls: true,
  };
}

export function sampled(child: Plan, given: readonly unknown[]): Plan {
  if (given[0] === true) {
    throw new UnsupportedError('A sample with replacement');
  }
  const [fraction, seed] = given[0] === false ? given.slice(1) : given;
  if (typeof fraction !== 'number') {
    throw wrongArgument('a fraction from 0 to 1', fraction);
  }
  if (seed !== undefined && typeof seed !== 'bigint' && !Number.isSafeInteger(seed)) {
    throw wrongArgument('a whole number as the seed', seed);
  }
  return sample(child, fraction, seed === undefined ? undefined : BigInt(seed as number | bigint));
}

export function repartitioned(
  child: Plan,
  first: number | ColumnOrName,
  rest: readonly (ColumnOrName | readonly ColumnOrName[])[],
): Plan {
  const hasCount = typeof first === 'number';
  return {
    kind: 'repartition',
    child,
    count: hasCount ? requirePartitionCount(first) : undefined,
    keys: columnExpressions(hasCount ? rest : [first, ...rest]),
  };
}

export function coalesced(child: Plan, atMost: number): Plan {
  requirePartitionCount(atMost);
  const count = Math.min(atMost, askedPartitions(child) ?? 1);
  return { kind: 'repartition', child, count, keys: [], atMost };
}
