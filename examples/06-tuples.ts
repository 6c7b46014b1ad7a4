// Arrays as rows, with inferred types and given names.
import { SparkSession } from 'millrace';

const spark = SparkSession.builder().master('local[2]').getOrCreate();
const users = [
  [10001, 'zhangsan', 23],
  [10002, 'lisi', 22],
  [10003, 'wangwu', 23],
];

const fromRdd = spark.sparkContext.parallelize(users).toDF('id', 'name', 'age');
await fromRdd.printSchema();
await fromRdd.show();
await spark.createDataFrame(users).toDF('id', 'name', 'age').show();

await spark.stop();
