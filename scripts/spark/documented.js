/** The functions that the installed Spark documents, and how Millrace does on their examples. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { difference, isRefusal, runCase } from '../../test/conformance/outcomes.js';
import { SPARK_VERSION } from './install.js';

/** Spark's groups whose functions Millrace sets out to have. */
export const SCORED_GROUPS =
  `agg array bitwise collection conditional conversion csv datetime generator hash json lambda map
  math predicate string struct url window`.split(/\s+/);

/** Sketches are documented among the aggregates. */
const SKETCH = /sketch|^hll_|^theta_|^kll_|^tuple_|^approx_top_k|^bitmap_|variant|^vector_/;
const VARYING =
  /\b(?:rand|randn|random|randstr|uniform|uuid|shuffle|now|curdate|current_\w+|localtime\w*|unix_timestamp\(\))(?!\w)/i;

/** Spark's documentation leaves open which of several most frequent values this gives. */
const ANY_OF_TIES = /mode\(\w+, false\)/;

function examplesIn(text) {
  const found = [...text.matchAll(/^\s*> (.*?);\s*$/gms)].map(([, sql]) => sql.trim());
  return found.filter(
    (sql) => /^(?:select|with)\b/i.test(sql) && !VARYING.test(sql) && !ANY_OF_TIES.test(sql),
  );
}

/**
 * Each function with its group, and its deterministic examples with what Spark gives for them.
 * Asking takes minutes, so the answers are kept beside the Spark that gave them.
 */
export async function documentedFunctions(openOracle) {
  const kept = new URL(`../../.venv/documented-${SPARK_VERSION}.json`, import.meta.url);
  if (existsSync(kept)) {
    return JSON.parse(readFileSync(kept, 'utf8'));
  }
  const oracle = await openOracle();
  const functions = [];
  for (const { name, group: given, text } of (await oracle.ask({ functions: true })).functions) {
    const group = SKETCH.test(name) ? 'sketch, variant or vector' : given.replace(/_funcs$/, '');
    const examples = [];
    for (const sql of examplesIn(text)) {
      examples.push({ sql, outcome: await oracle.ask({ sql }) });
    }
    functions.push({ name, group, examples });
  }
  await oracle.close();
  writeFileSync(kept, JSON.stringify(functions));
  return functions;
}

/** Some examples fail in Spark itself, most because its TIME type is off unless it is turned on. */
function verdictOn(ours, theirs, sql) {
  if (theirs.error) {
    return ours.error && !['CRASH', 'ENGINE_ERROR'].includes(ours.error)
      ? 'fails in both'
      : 'different';
  }
  return difference(ours, theirs, { sql }, [1])
    ? isRefusal(ours)
      ? 'refused'
      : 'different'
    : 'same';
}

/** Gives each example a verdict on its values and types. */
export async function score(spark, functions) {
  const results = [];
  for (const { name, group, examples } of functions) {
    for (const { sql, outcome: theirs } of examples) {
      const ours = await runCase(spark, { sql });
      const verdict = verdictOn(ours, theirs, sql);
      const otherAspect = verdict === 'same' ? difference(ours, theirs, { sql }) : undefined;
      results.push({ name, group, sql, ours, theirs, verdict, otherAspect });
    }
  }
  return results;
}
