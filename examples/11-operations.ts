// select, filter, groupBy and sort.
import { col, SparkSession } from 'millrace';
import { dataFile } from './data.js';

const spark = SparkSession.builder().master('local[2]').getOrCreate();
const df = spark.read.json(dataFile('people.json'));

await df.select(df.col('name'), df.col('age').plus(1)).show();
await df.filter(col('age').gt(20)).show();
await df.groupBy('age').count().sort('age').show();
await df.sort(col('age').desc(), col('name').asc()).show();

await spark.stop();
