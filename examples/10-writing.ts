// Each write makes a folder of part files, which reads back whole.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SparkSession } from 'millrace';
import { dataFile } from './data.js';

const spark = SparkSession.builder().master('local[2]').getOrCreate();
const people = spark.read.json(dataFile('people.json'));
const folder = mkdtempSync(join(tmpdir(), 'people-'));

await people.select('name', 'age').write.format('json').save(join(folder, 'json'));
await people.select('name').write.text(join(folder, 'text'));
await people.write.parquet(join(folder, 'parquet'));
await people.write.csv(join(folder, 'csv'));

for (const format of ['json', 'text', 'parquet', 'csv']) {
  const names = readdirSync(join(folder, format)).map((name) => name.replace(/-[^.]*/, '-*'));
  const count = await spark.read.format(format).load(join(folder, format)).count();
  console.log(names.sort().join(' '), count);
}

// A path that exists is an error, unless the mode says otherwise.
await people.write.parquet(join(folder, 'parquet')).catch((error) => console.log(error.errorClass));
await people.write.mode('append').parquet(join(folder, 'parquet'));
console.log(await spark.read.parquet(join(folder, 'parquet')).count());
rmSync(folder, { recursive: true });

await spark.stop();
