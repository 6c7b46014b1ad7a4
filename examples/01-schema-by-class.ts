// Text lines to instances of a class, whose fields become the columns.
import { Encoders, SparkSession } from 'millrace';
import { dataFile } from './data.js';

class Person {
  constructor(
    public name: string,
    public age: number,
  ) {}
}

const spark = SparkSession.builder().master('local[2]').getOrCreate();
const people = spark.sparkContext
  .textFile(dataFile('people.txt'))
  .map((line) => line.split(','))
  .map(([name, age]) => new Person(name, Number(age)));

spark.createDataFrame(people, Person).createOrReplaceTempView('people');
const teenagers = spark.sql('SELECT name FROM people WHERE age BETWEEN 13 AND 19');
await teenagers.map((row) => 'Name: ' + row.getString(0), Encoders.STRING()).show();
await teenagers.map((row) => 'Name: ' + row.getAs('name'), Encoders.STRING()).show();

// The class can be left out.
await spark.createDataFrame(people).printSchema();

await spark.stop();
