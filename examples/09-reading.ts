// Reading text, JSON, CSV and Parquet, by path and by file: URL.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { SparkSession } from 'millrace';
import { dataFile } from './data.js';

const spark = SparkSession.builder().master('local[2]').getOrCreate();

await spark.read.json(dataFile('people.json')).show();
await spark.read
  .format('json')
  .load(pathToFileURL(dataFile('people.json')).href)
  .printSchema();
await spark.read.text(dataFile('people.txt')).show();
await spark.read.csv(dataFile('people.csv')).show();

const folder = mkdtempSync(join(tmpdir(), 'people-'));
await spark.read
  .format('csv')
  .option('header', true)
  .option('inferSchema', true)
  .load(dataFile('people.csv'))
  .write.parquet(join(folder, 'people.parquet'));
await spark.read.parquet(join(folder, 'people.parquet')).show();
rmSync(folder, { recursive: true });

await spark.stop();
