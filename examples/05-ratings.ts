// mapPartitions to a class that declares its schema, and the same with Rows.
import {
  DoubleType,
  LongType,
  Row,
  SparkSession,
  StringType,
  StructField,
  StructType,
} from 'millrace';
import { dataFile } from './data.js';

class MovieRating {
  static schema = new StructType([
    new StructField('userId', StringType, true),
    new StructField('itemId', StringType, true),
    new StructField('rating', DoubleType, false),
    new StructField('timestamp', LongType, false),
  ]);

  constructor(
    public userId: string,
    public itemId: string,
    public rating: number,
    public timestamp: bigint,
  ) {}
}

const spark = SparkSession.builder().master('local[2]').getOrCreate();
const lines = spark.sparkContext
  .textFile(dataFile('ratings.tsv'), 2)
  .filter((line) => line.split('\t').length === 4);

const ratings = lines
  .mapPartitions(function* (partition) {
    for (const line of partition) {
      const [user, item, rating, timestamp] = line.split('\t');
      yield new MovieRating(user, item, Number(rating), BigInt(timestamp));
    }
  })
  .toDF();
await ratings.printSchema();
await ratings.show(10);

const rows = lines.mapPartitions((partition) =>
  Array.from(partition, (line) => {
    const [user, item, rating, timestamp] = line.split('\t');
    return Row.of(user, item, Number(rating), BigInt(timestamp));
  }),
);
await spark.createDataFrame(rows, MovieRating.schema).show(10, false);

await spark.stop();
