// SQLContext, applySchema and registerTempTable, as in programs for Spark 1.
import { Row, SparkSession, SQLContext, StringType, StructField, StructType } from 'millrace';
import { dataFile } from './data.js';

const spark = SparkSession.builder().master('local[2]').getOrCreate();
const sc = spark.sparkContext;
const sqlContext = new SQLContext(sc);

const rowRdd = sc
  .textFile(dataFile('people.txt'))
  .map((line) => line.split(','))
  .map(([name, age]) => Row.of(name, age.trim()));
const schema = new StructType(
  'name age'.split(' ').map((name) => new StructField(name, StringType, true)),
);

const people = sqlContext.applySchema(rowRdd, schema);
people.registerTempTable('people');
await people.printSchema();
await sqlContext.sql('SELECT name, age FROM people').show();

await spark.stop();
