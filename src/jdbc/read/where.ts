/** As much of a predicate as the database can be trusted with. */
import type { Predicate } from '../../plan/scan.js';
import type { Value } from '../../schema/values/value.js';
import { comparison, nullTest } from './comparisons.js';
import type { Operand, Test } from './comparisons.js';

/** A longer test is left to the engine, so that the statement fits any packet. */
const LONGEST_TEST = 100_000;

function allOf(parts: readonly (Test | undefined)[]): Test | undefined {
  const known = parts.filter((part) => part !== undefined);
  const sql = [...new Set(known.map((part) => part.sql))].join(' AND ');
  return known.length === 0 ? undefined : { sql, isExact: parts.every((part) => part?.isExact) };
}

function anyOf(parts: readonly (Test | undefined)[]): Test | undefined {
  const known = parts.filter((part) => part !== undefined);
  const sql = `(${known.map((part) => part.sql).join(' OR ')})`;
  return known.length === 0 || known.length < parts.length
    ? undefined
    : { sql, isExact: known.every((part) => part.isExact) };
}

function oneOf(operand: Operand, values: readonly Value[]): Test | undefined {
  const tests = values.map((value) => comparison(operand, '=', value));
  const start = `${operand.name} = `;
  const literals = tests.flatMap((test) =>
    test?.sql.startsWith(start) ? [test.sql.slice(start.length)] : [],
  );
  const test = anyOf(tests);
  return test && literals.length === tests.length
    ? { ...test, sql: `${operand.name} IN (${literals.join(', ')})` }
    : test;
}

function unboundedTest(predicate: Predicate, operands: readonly Operand[]): Test | undefined {
  switch (predicate.kind) {
    case 'and':
      return allOf(predicate.parts.map((part) => testOf(part, operands)));
    case 'or':
      return anyOf(predicate.parts.map((part) => testOf(part, operands)));
    case 'comparison':
      return comparison(operands[predicate.position], predicate.operator, predicate.value);
    case 'in':
      return oneOf(operands[predicate.position], predicate.values);
    case 'null':
      return nullTest(operands[predicate.position], predicate.isNull);
    case 'unknown':
      return undefined;
  }
}

/** `undefined` if any row may pass. @param operands One for each column of the scan. */
export function testOf(predicate: Predicate, operands: readonly Operand[]): Test | undefined {
  const test = unboundedTest(predicate, operands);
  return test && test.sql.length <= LONGEST_TEST ? test : undefined;
}
