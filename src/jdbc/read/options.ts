import { z } from 'zod';
import { count, flag, text } from '../../schema/options.js';
import { connectionOptions } from '../connect/options.js';

function parsedJson(given: unknown): unknown {
  try {
    return typeof given === 'string' ? JSON.parse(given) : given;
  } catch {
    return undefined;
  }
}

const LIST_PROBLEM = { error: 'expected a JSON array of one or more conditions' };
const conditions = z.preprocess(
  parsedJson,
  z.array(z.string(LIST_PROBLEM), LIST_PROBLEM).min(1, LIST_PROBLEM),
);

export const readOptions = connectionOptions.extend({
  dbtable: text
    .optional()
    .describe('The table or view to read: name, schema.name, or (select ...) alias.'),
  query: text.optional().describe("A SELECT in the database's own SQL, instead of dbtable."),
  customSchema: text
    .optional()
    .describe('Other types for some of the columns, such as "id decimal(38,0), note string".'),
  partitionColumn: text
    .optional()
    .describe('A column of numbers, dates or timestamps by which the read is split into ranges.'),
  lowerBound: text.optional().describe('Where the ranges start. Rows below it are read too.'),
  upperBound: text.optional().describe('Where the ranges end. Rows above it are read too.'),
  numPartitions: count
    .refine((number) => number <= 10_000, { error: 'expected at most 10000' })
    .optional()
    .describe('The number of ranges, and the most that are read at once.'),
  predicates: conditions
    .optional()
    .describe(
      "A list of conditions in the database's own SQL, in YAML or as JSON text. The rows of each are read.",
    ),
  fetchsize: text
    .refine((given) => /^-?\d+$/.test(given), { error: 'expected a whole number' })
    .optional()
    .describe('The most rows in a batch, up to the default of 2048. Rows stream whatever it is.'),
  queryTimeout: count
    .refine((seconds) => seconds <= 2_000_000, { error: 'expected at most 2000000' })
    .optional()
    .describe(
      'How many seconds to wait for an answer or for further rows. The default, 0, is no limit.',
    ),
  sessionInitStatement: text
    .optional()
    .describe('SQL that each connection runs first, such as a SET, in a read-only transaction.'),
  pushDownPredicate: flag
    .optional()
    .describe('Whether filters are sent to the database. The default is true.'),
  pushDownLimit: flag
    .optional()
    .describe('Whether limits are sent to the database. The default is true.'),
});

export type ReadOptions = z.output<typeof readOptions>;
