import { functions as F, Row, SparkSession } from 'millrace';

const spark = SparkSession.builder().getOrCreate();
const rows = spark.sparkContext.textFile(process.argv[2]).map((line) => {
  const [user, item, rating, timestamp] = line.split('\t');
  return Row.of(user, item, Number(rating), Number(timestamp));
});
const totals = await spark
  .createDataFrame(rows, 'user string, item string, rating double, timestamp long')
  .groupBy('item')
  .agg(F.count('*'), F.sum('rating'))
  .collect();
console.log(
  totals
    .map((row) => row.toSeq().join(' '))
    .sort()
    .join('\n'),
);
await spark.stop();
