/** Methods of Spark's classes that Millrace lacks. The types omit them, and a call is refused by name. */
import { UnsupportedError } from '../schema/errors.js';

type Group = readonly [methods: string, hint: string];

export const MISSING_METHODS = {
  Dataset: [
    ['checkpoint localCheckpoint', 'Use cache(), or write the rows and read them again.'],
    ['joinWith', 'Use join, and struct() to keep each side together.'],
    ['groupByKey reduce', 'Use groupBy and agg, or go to the rdd.'],
    ['randomSplit', 'Add a column of rand(seed), cache the result, and filter by it.'],
    ['sortWithinPartitions repartitionByRange', 'Use sort.'],
    ['groupingSets lateralJoin colRegex observe transpose', 'Write the query in SQL.'],
    ['melt', 'Use unpivot.'],
    ['tail', 'Sort in the other direction, and use take.'],
    ['inputFiles', 'Select input_file_name().'],
    ['withWatermark dropDuplicatesWithinWatermark', 'A stream keeps no state. Use foreachBatch.'],
    ['writeTo mergeInto', "Use write. The mode 'upsert' merges into a database's table."],
  ],
  RDD: [
    ['aggregateByKey combineByKey foldByKey countByKey', 'Use mapValues and reduceByKey.'],
    ['aggregate treeAggregate treeReduce sum min max', 'Use fold or reduce.'],
    ['groupBy countByValue', 'Use keyBy, and then groupByKey or reduceByKey.'],
    ['sortByKey takeOrdered top', 'Use sortBy, and take.'],
    ['keys values flatMapValues', 'Use map or flatMap.'],
    ['collectAsMap lookup isEmpty', 'Use collect, filter or take.'],
    ['leftOuterJoin rightOuterJoin fullOuterJoin cogroup cartesian', 'Join DataFrames: see toDF.'],
    ['intersection subtract subtractByKey sample mean stats', 'Use a DataFrame: see toDF.'],
    ['zip zipWithUniqueId', 'Use zipWithIndex.'],
    ['glom partitionBy', 'Use mapPartitions or repartition.'],
    ['checkpoint localCheckpoint', 'Use cache().'],
  ],
  SparkContext: [
    [
      'broadcast accumulator longAccumulator doubleAccumulator collectionAccumulator',
      'A closure runs in this process, so an ordinary variable does.',
    ],
    ['wholeTextFiles binaryFiles', "Read the files with Node's fs, and use parallelize."],
    ['emptyRDD range union', "Use parallelize, or an RDD's union."],
  ],
  DataFrameReader: [
    ['table', 'Use spark.table for a view, or jdbc for a database.'],
    ['orc xml', 'Convert the data to Parquet, CSV or JSON.'],
  ],
  DataFrameWriter: [
    ['saveAsTable insertInto', 'There are no lasting tables. Use a path, or jdbc for a database.'],
    ['bucketBy sortBy clusterBy', 'Use partitionBy, or sort the rows first.'],
    ['orc xml', 'Write Parquet, CSV or JSON.'],
  ],
} satisfies Record<string, readonly Group[]>;

export function refuseMissingMethods(prototype: object, owner: keyof typeof MISSING_METHODS): void {
  for (const [methods, hint] of MISSING_METHODS[owner]) {
    for (const name of methods.split(' ')) {
      const value = (): never => {
        throw new UnsupportedError(`${owner}.${name}`, hint);
      };
      Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
    }
  }
}
