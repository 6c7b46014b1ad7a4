// What a JavaScript program gets for a mistake that the compiler would have caught.
import {
  col,
  Column,
  Decimal,
  DayTimeInterval,
  Encoders,
  functions as F,
  IntegerType,
  LocalDate,
  MillraceError,
  Row,
  SparkSession,
  SQLContext,
  StructField,
  StructType,
  Timestamp,
  Window,
} from 'millrace';
import { inspect } from 'node:util';
import { expect, it } from 'vitest';
import { sharedSession, valuesOf } from '../support/session.js';

const spark = sharedSession();
const sc = spark.sparkContext;
const df = spark.createDataFrame([[1, 'a']], 'id int, name string');
const rdd = sc.parallelize([1]);
const url = 'mysql://127.0.0.1:1/none';

const failureOf = (mistake) =>
  Promise.resolve()
    .then(mistake)
    .catch((error) => error);

const MISTAKES = [
  [() => df.write.csv({ header: true }), 'a path as a string or a URL, not an Object'],
  [() => df.write.csv(null), 'a path as a string or a URL, not null'],
  [() => rdd.saveAsTextFile(), 'a path as a string or a URL, not undefined'],
  [() => df.write.csv('out', 'overwrite'), 'an object with options, not a string'],
  [() => df.write.mode(), 'the save mode as a string, not undefined'],
  [() => df.write.partitionBy(col('id')), 'the name of a column as a string, not a Column'],
  [() => spark.read.csv('in.csv', true), 'an object with options, not true'],
  [() => spark.read.csv('in.csv', { sep: ';' }, { header: true }), 'a path'],
  [() => spark.read.option({ header: true }), 'the name of an option as a string'],
  [() => spark.read.schema(df.schema()), 'not a Promise\n  Await it first.'],
  [() => spark.readStream.schema(['id']), 'a StructType, or a schema such as'],
  [() => spark.sql(), 'SQL as a string, not undefined'],
  [() => spark.sql('SELECT ?', 5), 'the value of each parameter, not 5'],
  [() => spark.table(), 'the name of a view as a string'],
  [() => spark.conf.set('spark.app.name'), 'a value for spark.app.name, not undefined'],
  [() => SparkSession.builder().master(), 'a value for spark.master'],
  [() => new SparkSession(), 'SparkSession.builder()'],
  [() => new SQLContext(spark), 'spark.sparkContext, not a SparkSession'],
  [() => df.createOrReplaceTempView(), 'the name of a view as a string'],
  [() => df.createGlobalTempView(), 'the name of a view as a string'],
  [() => df.filter(col('id') === 1), 'Compare a Column with equalTo'],
  [() => df.select(df), "a Column or a column's name, not a Dataset"],
  [() => df.drop(0), "a Column or a column's name, not 0"],
  [() => df.withColumn(col('id'), col('id')), 'a name as a string, not a Column'],
  [() => df.withColumnRenamed('id'), 'the new name of a column as a string'],
  [() => df.dropDuplicates(col('id')), 'the name of a column as a string'],
  [() => df.union([[2, 'b']]), 'a DataFrame or a Dataset, not an Array'],
  [() => df.union(df, df), 'union takes one argument, not 2'],
  [() => rdd.union(rdd, rdd), 'union takes one argument, not 2'],
  [() => df.filter('id > 0', 'id < 0'), 'filter takes one argument, not 2'],
  [() => df.unionByName(df, df), 'true or false for allowMissingColumns, not a Dataset'],
  [() => rdd.sortBy(String, { ascending: false }), 'true or false for ascending'],
  [() => df.mapAsync(String, Encoders.STRING()), 'An encoder goes in as { encoder }.'],
  [() => df.mapAsync(String, { concurency: 1 }), 'mapAsync has no option "concurency"'],
  [() => sc.fromStream([], { buffer: 1 }), 'fromStream has no option "buffer"'],
  [() => spark.createDataFrame([], 'id', 'name'), 'an object with options, not a string'],
  [() => new LocalDate(2024, 3, 1), "LocalDate.parse('2024-03-01')"],
  [() => Decimal.parse('1').compareTo(2), 'a Decimal, not 2'],
  [() => Decimal.parse('1').plus('2'), 'a Decimal, not a string'],
  [() => df.join(df.collect(), 'id'), 'Await it first.'],
  [() => df.join(df, [col('id').gt(0)]), 'one condition, or the names of columns'],
  [() => df.unpivot(['id'], 'key'), 'the name of the column of values'],
  [() => df.sample({ fraction: 0.5 }), 'a fraction from 0 to 1, not an Object'],
  [() => df.sample(0.5, 1.5), 'a whole number as the seed, not 1.5'],
  [() => df.limit('5'), 'a whole number of 0 or more, not "5"'],
  [() => df.limit(5n), 'a whole number of 0 or more, not 5n'],
  [() => df.show(5, 'wide'), 'true, false or a width for truncate'],
  [() => df.map('id'), 'a function for map, not a string'],
  [() => df.map(String, Encoders.STRING), 'Write one as Encoders.STRING().'],
  [() => df.mapPartitions(), 'a function for mapPartitions'],
  [() => df.groupBy().agg({ id: F.sum }), 'the name of a function for "id"'],
  [() => df.groupBy().pivot('name', 'a'), 'an array of the values to pivot'],
  [() => df.na.replace('id', [1, 2]), 'pairs of a value and its replacement'],
  [() => col('id').cast(Number), "a data type such as IntegerType or 'int'"],
  [() => col('id').as(), 'An alias needs a name'],
  [() => F.sum('id').over('name'), 'a window, not a string'],
  [() => Window.rowsBetween(-1), 'a number as the end of a window frame'],
  [() => F.udf('string', String), 'a function for a UDF'],
  [() => F.from_json('name', { id: 'int' }), 'a data type'],
  [() => new Column('id'), 'Make a Column with col, lit or expr.'],
  [() => sc.parallelize(5), 'an array or an iterable, not 5'],
  [() => sc.moduleFunction(String), 'the path of a module, not a function'],
  [() => rdd.union([2]), 'an RDD, not an Array'],
  [() => rdd.reduceByKey('+'), 'a function for reduceByKey'],
  [() => rdd.repartition(), 'The number of partitions must be'],
  [() => new Row('Andy', 30), "Row.of('Andy', 30)"],
  [() => Row.fromSeq('Andy', 30), 'Row.of takes them one by one.'],
  [() => Row.fromObject(new Map([['id', 1]])), 'a property for each field, not a Map'],
  [() => new StructType('id int'), 'StructType.fromDDL'],
  [() => new StructType([['id', IntegerType]]), 'a StructField, not an Array'],
  [() => new StructField('id', IntegerType, 'false'), 'true or false'],
  [() => new Decimal(1.5, 2), "Decimal.parse('1.50')"],
  [() => new LocalDate('2024-03-01'), 'LocalDate.parse'],
  [() => new Timestamp(Date.now()), 'Timestamp.fromDate'],
  [() => Timestamp.fromDate(new Date('soon')), 'a Date that is valid'],
  [() => new DayTimeInterval(5), 'microseconds as a bigint'],
];

it.each(MISTAKES.map(([mistake, text]) => [text, mistake]))('says: %s', async (text, mistake) => {
  const error = await failureOf(mistake);
  expect(error).toBeInstanceOf(MillraceError);
  expect(error.message).toContain(text);
});

it('shows no password that stands in the wrong place', async () => {
  for (const mistake of [
    () => spark.read.jdbc(url, { password: 'sesame' }),
    () => spark.read.jdbc(url, 'table', ['id > 0'], 'password=sesame'),
    () => df.write.jdbc(url, { password: 'sesame' }),
    () => df.write.jdbc(url, 'table', 'append', 'password=sesame'),
  ]) {
    const { message } = await failureOf(mistake);
    expect(message).toMatch(/^Expected /);
    expect(message).not.toContain('sesame');
  }
});

it('takes a Map or a Set where it would otherwise find nothing in one', async () => {
  expect(await df.withColumnsRenamed(new Map([['id', 'key']])).columns()).toEqual(['key', 'name']);
  expect(await valuesOf(spark.sql('SELECT :n', new Map([['n', 2]])))).toEqual([[2]]);
  expect(await df.filter(col('id').isin(new Set([1, 2]))).count()).toBe(1);
});

it('adds a StructField to a schema', () => {
  expect(new StructType().add(new StructField('id', IntegerType, false)).toDDL()).toBe(
    'id INT NOT NULL',
  );
});

it('compares Decimals as numbers, and still joins them to text with all their digits', () => {
  expect(Decimal.parse('9') < Decimal.parse('10')).toBe(true);
  expect('€' + Decimal.parse('1.50')).toBe('€1.50');
});

it('tells console.log how to see the rows of a Dataset', () => {
  expect(inspect(df)).toContain('show()');
});
