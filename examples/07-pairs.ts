// Four ways from an RDD of pairs to a DataFrame or a Dataset.
import { SparkSession } from 'millrace';

const spark = SparkSession.builder().master('local[2]').getOrCreate();
const columns = ['language', 'users_count'];
const rdd = spark.sparkContext.parallelize([
  ['Java', '20000'],
  ['Python', '100000'],
  ['Scala', '3000'],
]);

await rdd.toDF().printSchema();
await rdd.toDF('language', 'users_count').printSchema();
await spark
  .createDataFrame(rdd)
  .toDF(...columns)
  .show();

const pairs: [string, string][] = await spark.createDataset(rdd).collect();
console.log(pairs);

await spark.stop();
