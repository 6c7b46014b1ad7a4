// A program that makes the writes which its argument lists, one after another.
import { SparkSession } from '../../../dist/index.js';

const spark = SparkSession.builder().master('local[1]').getOrCreate();
for (const write of JSON.parse(process.argv[2])) {
  const { sql, path, format = 'csv', mode, partitionBy = [], options } = write;
  await spark
    .sql(sql)
    .write.format(format)
    .mode(mode)
    .partitionBy(partitionBy)
    .save(path, options)
    .catch((error) => {
      console.error(error.message);
      process.exitCode = 1;
    });
}
await spark.stop();
