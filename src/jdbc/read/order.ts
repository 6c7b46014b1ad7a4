import { fromDDL } from '../../schema/ddl.js';
import { MillraceError } from '../../schema/errors.js';
import { OptionError } from '../../schema/options.js';
import type { StructType } from '../../schema/types.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import { CHUNK_SIZE } from '../../stream/chunks.js';
import { settingsOf } from '../connect/settings.js';
import type { Settings } from '../connect/settings.js';
import { parseRelation, placeOf } from '../relation.js';
import type { Relation } from '../relation.js';
import type { ReadOptions } from './options.js';
import type { ReadSession } from './reader.js';

export interface Ranges {
  readonly column: string;
  readonly lowerBound: string;
  readonly upperBound: string;
  readonly count: number;
}

/** The options of a read, checked as far as that can be done without the server. */
export interface ReadOrder extends ReadSession {
  readonly settings: Settings;
  readonly relation: Relation;
  readonly place: string;
  readonly zone: TimeZone;
  readonly declared: StructType | undefined;
  readonly customSchema: StructType | undefined;
  readonly ranges: Ranges | undefined;
  readonly predicates: readonly string[] | undefined;
  /** How many are read at once, if the user says so. */
  readonly mostParts: number | undefined;
  readonly initStatement: string | undefined;
  readonly pushesFilters: boolean;
  readonly pushesLimits: boolean;
}

function rangesOf(options: ReadOptions): Ranges | undefined {
  const { partitionColumn: column, lowerBound, upperBound, numPartitions: count } = options;
  const given = (['partitionColumn', 'lowerBound', 'upperBound'] as const).find(
    (name) => options[name] !== undefined,
  );
  if (given === undefined) {
    return undefined;
  }
  if (
    column === undefined ||
    lowerBound === undefined ||
    upperBound === undefined ||
    count === undefined
  ) {
    throw new OptionError(
      given,
      'A partitioned read needs all of "partitionColumn", "lowerBound", "upperBound" and "numPartitions"',
    );
  }
  if (options.predicates) {
    throw new OptionError('predicates', 'A read takes either "predicates" or "partitionColumn"');
  }
  return { column, lowerBound, upperBound, count };
}

function customSchemaOf(
  { customSchema }: ReadOptions,
  declared: StructType | undefined,
): StructType | undefined {
  if (!customSchema) {
    return undefined;
  }
  if (declared) {
    throw new OptionError('customSchema', 'A read takes either a schema or "customSchema"');
  }
  try {
    return fromDDL(customSchema);
  } catch (error) {
    throw error instanceof MillraceError
      ? new OptionError(
          'customSchema',
          `The option "customSchema" is wrong: ${error.reason}`,
          error.hint,
        )
      : error;
  }
}

export function readOrderOf(
  options: ReadOptions,
  declared: StructType | undefined,
  zone: TimeZone,
): ReadOrder {
  const settings = settingsOf(options);
  const relation = parseRelation(options.dbtable, options.query);
  const { predicates, numPartitions, queryTimeout = 0 } = options;
  const ranges = rangesOf(options);
  if (relation.kind === 'query' && (ranges || predicates)) {
    throw new OptionError(
      'query',
      'A read of "query" cannot be partitioned',
      'Give it as dbtable: (select ...) alias.',
    );
  }
  const fetchSize = Number(options.fetchsize ?? 0);
  return {
    settings,
    relation,
    place: placeOf(relation, settings.address),
    zone,
    declared,
    customSchema: customSchemaOf(options, declared),
    ranges,
    predicates,
    mostParts: numPartitions || undefined,
    initStatement: options.sessionInitStatement,
    pushesFilters: options.pushDownPredicate ?? true,
    pushesLimits: options.pushDownLimit ?? true,
    timeoutMillis: queryTimeout * 1000,
    batchRows: fetchSize > 0 ? Math.min(fetchSize, CHUNK_SIZE) : CHUNK_SIZE,
  };
}
