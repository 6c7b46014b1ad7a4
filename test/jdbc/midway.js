/** Stops a write in the middle of its load. */
import { encodeBatch } from '../../src/schema/arrow/encode.js';
import { fromDDL } from '../../src/schema/ddl.js';
import { UTC } from '../../src/schema/values/time-zone.js';
import { jdbcSink } from '../../src/sinks/jdbc.js';
import { paced } from '../../src/stream/pace.js';

const FILLER = 'new'.repeat(1500);

/** As the engine prints them. Each is a segment of its own. */
function hundredLines(first) {
  const lines = Array.from({ length: 100 }, (_, at) => [`${first + at}\t${FILLER}\n`]);
  return encodeBatch(lines, fromDDL('line string'), UTC);
}

/** @param interruption The load waits for its promise, after the server has taken its first rows. */
export function stageUntil({ mode, options }, interruption) {
  const lines = paced(async function* () {
    yield* [1, 101, 201].map(hundredLines);
    await interruption();
    yield hundredLines(301);
  });
  const rows = { schema: fromDDL('n int, v string'), loadLines: () => lines };
  return jdbcSink.stage(jdbcSink.options.parse(options), { mode, rows, timeZone: UTC });
}
