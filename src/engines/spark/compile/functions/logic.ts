/** Tests, choices, and the functions that belong to no type. */
import type { Typed } from '../../../../plan/typed.js';
import { bound } from '../lambdas.js';
import { sameNames, words } from '../site.js';
import type { Rule, Rules } from '../site.js';
import { infix } from './arithmetic.js';

/** Spark's optimizer takes the literals 0.0 and -0.0 for one, but does not look into a lambda's result. */
function keepingSign(given: Typed, sql: string): string {
  return given.kind === 'constant' && Object.is(given.value, -0) ? bound(sql, String) : sql;
}

const caseWhen: Rule = ({ given, args }) => {
  const parts = args.map((sql, index) => {
    const keyword = index % 2 === 1 ? 'THEN' : index === args.length - 1 ? 'ELSE' : 'WHEN';
    return `${keyword} ${keepingSign(given[index], sql)}`;
  });
  return `CASE ${parts.join(' ')} END`;
};

export const logic: Rules = {
  ...Object.fromEntries(
    words('= <=> < <= > >= and or').map((name) => [name, infix(name.toUpperCase())]),
  ),
  not: ({ args: [test] }) => `(NOT ${test})`,
  in: ({ args: [value, ...list] }) =>
    list.length > 0 ? `(${value} IN (${list.join(', ')}))` : 'FALSE',
  when: caseWhen,
  typeof: ({ args: [, name] }) => name,
  value_of_file: ({ args: [index, values] }) => `${values}[${index}]`,
  ...sameNames(`
    isnull isnotnull isnan coalesce raise_error uuid monotonically_increasing_id
    spark_partition_id crc32 md5 sha1 sha2 hash xxhash64`),
};
