// The result of a query as an RDD.
import { SparkSession } from 'millrace';
import { dataFile } from './data.js';

const spark = SparkSession.builder().master('local[2]').getOrCreate();
spark.sparkContext
  .textFile(dataFile('people.txt'))
  .map((line) => line.split(','))
  .map(([name, age]) => ({ name, age: Number(age) }))
  .toDF()
  .createOrReplaceTempView('people');

await spark
  .sql('select name, age from people where age > 20')
  .rdd.map((row) => `Name: ${row.get(0)}, Age: ${row.get(1)}`)
  .foreach(console.log);

await spark.stop();
