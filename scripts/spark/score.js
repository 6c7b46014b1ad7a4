// Scores Millrace on the examples in Spark's function documentation.
// With names of groups or functions as arguments, it lists each example of those that is not the same.
import { contrast, difference, sessionWithTables } from '../../test/conformance/outcomes.js';
import { documentedFunctions, score, SCORED_GROUPS } from './documented.js';
import { openOracle } from './oracle.js';

const wanted = process.argv.slice(2);
const all = await documentedFunctions(openOracle);
const spark = sessionWithTables();
const results = await score(
  spark,
  all.filter(
    ({ name, group }) => wanted.length === 0 || wanted.includes(group) || wanted.includes(name),
  ),
);
await spark.stop();

for (const { sql, ours, theirs, verdict, otherAspect } of results) {
  if (verdict === 'different' || (wanted.length > 0 && (verdict === 'refused' || otherAspect))) {
    console.log(
      `${otherAspect ?? verdict}: ${sql}\n${contrast(ours, theirs, difference(ours, theirs, { sql }))}`,
    );
  }
}

function tally(some) {
  const count = (verdict) => some.filter((result) => result.verdict === verdict).length;
  const [same, refused, different] = ['same', 'refused', 'different'].map(count);
  const share = `${((100 * same) / (same + refused + different || 1)).toFixed(1)}%`;
  return { same, refused, different, share, 'fails in both': count('fails in both') };
}

const groups = [...new Set(results.map(({ group }) => group))].sort();
console.table({
  ...Object.fromEntries(
    groups.map((group) => [group, tally(results.filter((result) => result.group === group))]),
  ),
  'all scored groups': tally(results.filter(({ group }) => SCORED_GROUPS.includes(group))),
});
