import { IntegerType, LongType, NullType, StringType } from '../../schema/types.js';
import { callLabel, constant, isGroupAggregate, nodesOf, typedCall } from '../typed.js';
import type { Typed } from '../typed.js';
import type { Call, Family } from './definition.js';
import { inputFileName } from './input-file.js';
import { seedArgument, sequenceCall } from './math/random.js';
import { custom, scalar } from './signature.js';

const notTrue = (condition: string): string => `'${condition}' is not true!`;

function assertTrue(call: Call): Typed {
  const [condition] = call.args;
  const message = call.args.at(1) ?? constant(notTrue(condition.label), StringType);
  const failure = call.invoke('raise_error', message);
  return call.invoke('if', condition, constant(null, NullType), failure);
}

/** The argument is never computed, but an aggregate in it still makes the query one of groups. */
function typeOf({ args: [value] }: Call): Typed {
  const name = constant(value.type.simpleString(), StringType);
  return nodesOf(value).some(isGroupAggregate)
    ? typedCall('typeof', [value, name], StringType, false)
    : name;
}

export const misc: Family = {
  typeof: custom(1, typeOf),
  assert_true: custom([1, 2], assertTrue, {
    label: ([condition, message = notTrue(condition)]) =>
      callLabel('assert_true', [condition, message]),
  }),
  raise_error: scalar({
    takes: [StringType],
    returns: NullType,
    nullable: true,
    label: ([message]) => `raise_error(USER_RAISED_EXCEPTION, map(errorMessage, ${message}))`,
  }),
  uuid: custom([0, 1], (call) => sequenceCall('uuid', [seedArgument(call, 0)], StringType), {
    label: () => 'uuid()',
  }),
  monotonically_increasing_id: custom(0, () =>
    sequenceCall('monotonically_increasing_id', [], LongType),
  ),
  input_file_name: custom(0, ({ file }) => inputFileName(file)),
  spark_partition_id: scalar({
    takes: [],
    returns: IntegerType,
    label: () => 'SPARK_PARTITION_ID()',
  }),
};
