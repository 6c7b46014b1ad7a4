// It is only compiled. Each @ts-expect-error is a mistake that the types must catch.
import {
  col,
  Column,
  DataFrameReader,
  Encoders,
  functions as F,
  IntegerType,
  Row,
  SparkSession,
  StringType,
  StructField,
  StructType,
  Window,
} from 'millrace';
import type { DataFrame, Dataset, DataType, OptionBuilder, ShapeOf, Value } from 'millrace';

type Same<Left, Right> = [Left, Right] extends [Right, Left] ? true : false;
declare function typeOf<Actual>(value: Actual): {
  is<Expected>(same: Same<Actual, Expected>): void;
};

const spark = SparkSession.builder().getOrCreate();
const schema = new StructType()
  .add('name', StringType, false)
  .add(new StructField('age', IntegerType, true));
const plain = spark.read.json('people.json', new URL('file:///more.json'), { multiLine: true });
const typed = spark.createDataFrame([['Andy', 30]], schema);

const row = await plain.first();
typeOf(row.getAs('name')).is<Value>(true);
typeOf(row.getAs<string>('name')).is<string>(true);
typeOf(row.getAs<number>(1)).is<number>(true);

const person = await typed.first();
typeOf(person.getAs('age')).is<number | null>(true);
typeOf(person.getAs<number>('age')).is<number>(true);
typeOf(person.toObject()).is<ShapeOf<typeof schema>>(true);
const closed = spark.createDataFrame([], new StructType([new StructField('name', StringType)]));
// @ts-expect-error There is no such column.
(await closed.first()).getAs('nmae');
// @ts-expect-error The age is no string.
export const age: string = person.getAs('age');

export const frames: DataFrame[] = [plain, typed, spark.range(3)];
export const rows: Row[] = [row, person, Row.fromObject({ id: 1 })];

const names: Dataset<string> = plain.map((each) => each.getAs<string>('name'), Encoders.STRING());
typeOf(plain.map((each) => [each.get(0)], 'name string')).is<DataFrame>(true);
typeOf(await names.mapAsync(async (name) => name.length).first()).is<number>(true);
typeOf(await names.rdd.map((name) => [name, 1]).first()).is<[string, number]>(true);
names.join(typed).union(plain.as(schema));
// @ts-expect-error An encoder of numbers is none of strings.
export const encoder: ReturnType<typeof Encoders.STRING> = Encoders.INT();

plain.select(F.rank().over(Window.partitionBy('name').orderBy(col('age').desc())), F.typeof('age'));
plain.select(F.transform('sizes', (size, index) => size.plus(index)));

export const asGuest = <Builder extends OptionBuilder>(builder: Builder): Builder =>
  builder.option('user', 'guest');
asGuest(spark.read).schema(schema);
asGuest(plain.write).mode('append');

export const digitsOf = (type: DataType): number => (type.kind === 'decimal' ? type.precision : 0);
export const isColumn = (value: unknown): Column | undefined =>
  value instanceof Column ? value : undefined;

// @ts-expect-error A Row is made by Row.of.
new Row();
// @ts-expect-error A session is made by its builder.
new SparkSession();
// @ts-expect-error A reader comes from a session.
new DataFrameReader();
// @ts-expect-error The plan is internal.
void plain.plan;
// @ts-expect-error So is the helper that calls functions.
void F.invoke;
// @ts-expect-error Functions are reached through their namespace.
void (await import('millrace')).upper;
