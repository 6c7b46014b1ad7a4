/** Stages an overwrite of each table that is named, says so, and waits to be killed. */
import { of } from 'rxjs';
import { encodeBatch } from '../../src/schema/arrow/encode.js';
import { IntegerType, StructType } from '../../src/schema/types.js';
import { UTC } from '../../src/schema/values/time-zone.js';
import { jdbcSink } from '../../src/sinks/jdbc.js';

const schema = new StructType().add('n', IntegerType);
const rows = { schema, batches: of(encodeBatch([[2], [3]], schema, UTC)) };
for (const dbtable of process.argv.slice(2)) {
  const options = { url: process.env.DATABASE_URL, dbtable };
  await jdbcSink.stage(options, { mode: 'overwrite', rows, timeZone: UTC });
}
console.log('staged');
