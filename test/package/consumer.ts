// A strict program for the packed library. Each @ts-expect-error is a mistake that the types must catch.
import {
  ArrayType,
  col,
  DecimalType,
  Encoders,
  functions as F,
  IntegerType,
  LongType,
  SparkSession,
  StringType,
  StructField,
  StructType,
} from 'millrace';
import type { DataFrame, Dataset, Decimal } from 'millrace';

const schema = new StructType([
  new StructField('id', LongType, false),
  new StructField('name', StringType),
  new StructField('price', new DecimalType(5, 2), false),
  new StructField('sizes', new ArrayType(IntegerType, false), false),
]).add('place', new StructType().add('city', StringType, false));

class Person {
  constructor(readonly name: string) {}
}

const spark = SparkSession.builder().getOrCreate();
const frame = spark.createDataFrame([[1, 'tea', '1.50', [1], { city: 'Oslo' }]], schema);

const row = await frame.first();
const id: bigint = row.getAs('id');
// @ts-expect-error There is no such column.
void (() => row.getAs('nmae'));

const [item] = await frame.as(schema).collect();
const typed: { price: Decimal; sizes: number[]; place: { city: string } | null } = item;
// @ts-expect-error The name may be NULL.
const name: string = item.name;

const people: Dataset<Person> = frame.as(schema).map((each) => new Person(each.name ?? ''), Person);
const lengths: number[] = await people
  .map((person) => person.name.length, Encoders.INT())
  .collect();
// @ts-expect-error The encoder is for numbers.
people.map((person) => person.name, Encoders.INT());

const counts: [string, number][] = await spark.sparkContext
  .parallelize(['a', 'a'])
  .map((word) => [word, 1])
  .reduceByKey((left, right) => left + right)
  .collect();

const total: DataFrame = frame.filter(col('id').gt(0)).agg(F.sum('price'));
console.log(
  id,
  name,
  typed.place?.city,
  lengths,
  counts,
  String((await total.first()).getDecimal(0)),
);
await spark.stop();
