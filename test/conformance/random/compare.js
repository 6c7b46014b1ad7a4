import {
  contrast,
  difference,
  isRefusal,
  loadTables,
  runCase,
  sessionWithTables,
} from '../outcomes.js';
import { MIXED_VIEW, randomQueries } from './queries.js';

/** Runs the queries in both, and holds their values, types and names, or their error classes, together. */
export async function compareRandomQueries(oracle, { seed, count, onDifference = () => {} }) {
  const spark = sessionWithTables();
  spark.sql(MIXED_VIEW);
  await loadTables(oracle);
  // Cached, so that Spark need not plan its joins again for each query.
  await oracle.ask({ sql: `${MIXED_VIEW};; CACHE TABLE mixed` });
  spark.catalog.cacheTable('mixed');
  const tally = { answered: 0, failedAlike: 0, refused: [], differences: [] };
  for (const query of randomQueries(seed, count)) {
    const [ours, theirs] = await Promise.all([runCase(spark, query), oracle.ask(query)]);
    const found = difference(ours, theirs, query, [0, 1]);
    if (found && isRefusal(ours)) {
      tally.refused.push(ours.message.split('\n')[0]);
    } else if (found) {
      tally.differences.push(
        `${found}: ${query.sql} [${query.zone}]\n${contrast(ours, theirs, found)}`,
      );
      onDifference(tally.differences.at(-1));
    } else {
      tally[theirs.error ? 'failedAlike' : 'answered']++;
    }
  }
  await spark.stop();
  return tally;
}
