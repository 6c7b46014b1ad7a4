// Tab-separated lines under a long and two strings.
import { LongType, Row, SparkSession, StringType, StructField, StructType } from 'millrace';
import { dataFile } from './data.js';

const spark = SparkSession.builder().master('local[2]').getOrCreate();
const schema = new StructType([
  new StructField('deptno', LongType, true),
  new StructField('dname', StringType, true),
  new StructField('loc', StringType, true),
]);
const rows = spark.sparkContext
  .textFile(dataFile('dept.txt'))
  .map((line) => line.split('\t'))
  .map(([deptno, dname, loc]) => Row.of(BigInt(deptno), dname, loc));

const departments = spark.createDataFrame(rows, schema);
await departments.printSchema();
await departments.show();

await spark.stop();
