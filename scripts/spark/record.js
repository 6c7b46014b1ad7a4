// Records Spark's answers to the cases that have none yet, and lists where Millrace differs.
// Arguments: the starts of topics' names, `examples`, and --all to ask Spark again for every case.
import { writeFileSync } from 'node:fs';
import {
  casesOf,
  GAPS,
  readRecording,
  titleOf,
  TOPICS,
  writeRecording,
} from '../../test/conformance/cases.js';
import {
  contrast,
  difference,
  loadTables,
  runCase,
  sessionWithTables,
} from '../../test/conformance/outcomes.js';
import { openOracle } from './oracle.js';
import { runTwins, TWINS_RECORDING } from './twins.js';

const again = process.argv.includes('--all');
const wanted = process.argv.slice(2).filter((argument) => argument !== '--all');
const topics = TOPICS.filter(
  (topic) => wanted.length === 0 || wanted.some((start) => topic.startsWith(start)),
);
const spark = sessionWithTables();
let oracle;

async function askSpark(testCase) {
  if (!oracle) {
    oracle = await openOracle();
    await loadTables(oracle);
  }
  return oracle.ask(testCase);
}

for (const topic of topics) {
  const [before, after] = [again ? new Map() : readRecording(topic), new Map()];
  let differing = 0;
  for (const testCase of casesOf(topic)) {
    const title = titleOf(testCase);
    const { message, ...theirs } = before.get(title) ?? (await askSpark(testCase));
    after.set(title, theirs);
    const ours = await runCase(spark, testCase);
    const found = difference(ours, theirs, testCase);
    if (Boolean(found) !== GAPS.has(title)) {
      differing++;
      console.log(
        `${found ?? 'a closed gap'}: ${title}\n${contrast(ours, { ...theirs, message }, found)}`,
      );
    }
  }
  writeRecording(topic, after);
  console.log(`${topic}: ${after.size} cases, ${differing} to look at`);
}
await oracle?.close();
await spark.stop();

if (wanted.includes('examples') || (again && wanted.length === 0)) {
  writeFileSync(TWINS_RECORDING, await runTwins());
}
