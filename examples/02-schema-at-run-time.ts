// A schema built from a string, and applied to an RDD of Rows.
import { Row, SparkSession, StringType, StructField, StructType } from 'millrace';
import { dataFile } from './data.js';

const spark = SparkSession.builder().master('local[2]').getOrCreate();
const rows = spark.sparkContext
  .textFile(dataFile('people.txt'), 2)
  .map((line) => line.split(','))
  .map(([name, age]) => Row.of(name, age.trim()));
const schema = new StructType(
  'name age'.split(' ').map((name) => new StructField(name, StringType, true)),
);

const people = spark.createDataFrame(rows, schema);
people.createOrReplaceTempView('people');
await people.printSchema();
await spark.sql('SELECT name, age FROM people').show();

await spark.stop();
