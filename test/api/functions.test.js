import { col, Column, functions as F } from 'millrace';
import { expect, it } from 'vitest';
import { CATALOGUE } from '../../src/plan/functions/catalogue.js';

/** Operators, forms that are syntax or Column methods, and casts under the names of types. */
const ONLY_IN_SQL = new Set(
  `and between bigint binary boolean date decimal div double drop_fields float if in int mod or smallint string
   timestamp tinyint with_field
   percentile_cont percentile_disc timestampadd timestampdiff`.split(/\s+/),
);

it('exports every function of the catalogue', () => {
  const missing = [...CATALOGUE.keys()].filter(
    (name) => /^\w/.test(name) && !(name in F) && !ONLY_IN_SQL.has(name),
  );
  expect(missing).toEqual([]);
});

it('calls only what the catalogue has', () => {
  const [a, identity] = [col('a'), (value) => value];
  const attempts = [
    [a],
    [a, a],
    [a, identity],
    [a, a, identity],
    [a, a, a],
    [a, 'a int'],
    ['a', a],
    [a, 256],
    [],
  ];
  const nameCalledBy = (build) => {
    for (const args of attempts) {
      try {
        const result = build(...args);
        if (result instanceof Column) {
          return result.expression.name;
        }
      } catch {
        // These arguments do not suit the function.
      }
    }
    return 'nothing';
  };
  const notCalls = /^(asc|desc|col|column|lit|expr|udf|broadcast|call_function)(_nulls_\w+)?$/;
  const unknown = Object.entries(F).filter(
    ([name, build]) => !notCalls.test(name) && !CATALOGUE.has(nameCalledBy(build)),
  );
  expect(unknown.map(([name]) => name)).toEqual([]);
});
