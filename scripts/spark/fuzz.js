// Holds Millrace against live Spark on random queries.
import { parseArgs } from 'node:util';
import { compareRandomQueries } from '../../test/conformance/random/compare.js';
import { openOracle } from './oracle.js';

const { values } = parseArgs({
  options: { seed: { type: 'string', default: '1' }, count: { type: 'string', default: '5000' } },
});
const oracle = await openOracle();
const options = {
  seed: Number(values.seed),
  count: Number(values.count),
  onDifference: (text) => console.log(text),
};
const { answered, failedAlike, refused, differences } = await compareRandomQueries(oracle, options);
await oracle.close();
new Set(refused).forEach((message) => console.log(`refused: ${message}`));
console.log(
  `Seed ${values.seed}: ${answered} same answers, ${failedAlike} same errors, ${refused.length} refused by name, ${differences.length} differences`,
);
process.exitCode = differences.length > 0 ? 1 : 0;
