/** The conditions of Spark's partitioned read. Every row passes exactly one, whatever the bounds. */
import { OptionError } from '../../schema/options.js';
import { StringType, StructField, StructType } from '../../schema/types.js';
import { formatDateTime, MICROS_PER_DAY, MICROS_PER_SECOND } from '../../schema/values/calendar.js';
import {
  parseLocalDate,
  parseLocalDateTime,
  parseTimestamp,
} from '../../schema/values/datetime.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import type { Column } from '../column.js';
import type { Dialect } from '../dialect.js';
import { matchColumns } from '../match-columns.js';
import type { Ranges, ReadOrder } from './order.js';

/** Bounds and edges are whole numbers of some unit. */
interface Scale {
  readonly example: string;
  parse(text: string): bigint | undefined;
  print(edge: bigint): string;
}

const NUMBERS: Scale = {
  example: 'a whole number',
  parse: (text) => (/^[+-]?\d{1,38}$/.test(text) ? BigInt(text) : undefined),
  print: String,
};

const hasPlainYear = (text: string): boolean => /^(?!0000)\d{4}-/.test(text);

const DAYS: Scale = {
  example: 'a date such as 2024-03-01',
  parse(text) {
    const date = hasPlainYear(text) ? parseLocalDate(text) : undefined;
    return date && BigInt(date.epochDay);
  },
  print: (day) => `'${formatDateTime(day * MICROS_PER_DAY).slice(0, 10)}'`,
};

/** Whole seconds, which every such column can be compared with. */
function seconds(isLocal: boolean, zone: TimeZone): Scale {
  return {
    example: 'a time such as 2024-03-01 10:00:00',
    parse(text) {
      const time = (isLocal ? parseLocalDateTime(text) : undefined) ?? parseTimestamp(text, zone);
      return time && hasPlainYear(text) ? time.micros / MICROS_PER_SECOND : undefined;
    },
    print: (second) => `'${formatDateTime(second * MICROS_PER_SECOND)}'`,
  };
}

function scaleOf({ name, typeName, content }: Column, { place, zone }: ReadOrder): Scale {
  switch (content.kind) {
    case 'integer':
    case 'decimal':
    case 'float':
    case 'double':
      return NUMBERS;
    case 'date':
      return DAYS;
    case 'instant':
    case 'local_time':
      return seconds(content.kind === 'local_time', zone);
    default:
      throw new OptionError(
        'partitionColumn',
        `${place}: the partition column "${name}" is ${typeName}`,
        'Choose a column of numbers, dates or timestamps.',
      );
  }
}

function edgesOf(ranges: Ranges, scale: Scale, place: string): string[] {
  const [lower, upper] = (['lowerBound', 'upperBound'] as const).map((name) => {
    const bound = scale.parse(ranges[name].trim());
    if (bound === undefined) {
      throw new OptionError(
        name,
        `${place}: ${name} must be ${scale.example}, not "${ranges[name]}"`,
      );
    }
    return bound;
  });
  if (lower > upper) {
    throw new OptionError('lowerBound', `${place}: lowerBound is above upperBound`);
  }
  const count = Math.max(Math.min(ranges.count, Number(upper - lower)), 1);
  return Array.from({ length: count - 1 }, (_, index) =>
    scale.print(lower + ((upper - lower) * BigInt(index + 1)) / BigInt(count)),
  );
}

/** A condition for each part of the read, or none for a read in one piece. */
export function partitionsOf(
  order: ReadOrder,
  columns: readonly Column[],
  dialect: Dialect,
): string[] {
  const { ranges, predicates = [], place } = order;
  if (!ranges) {
    // A line break ends a comment.
    return predicates.map((predicate) => `(${predicate}\n)`);
  }
  const wanted = new StructField(ranges.column.replace(/^(["`])(.+)\1$/, '$2'), StringType);
  const [column] = matchColumns(new StructType([wanted]), columns, place);
  const name = dialect.quoteName(column.name);
  const edges = edgesOf(ranges, scaleOf(column, order), place);
  const below = edges.map((edge, at) =>
    at === 0
      ? `(${name} < ${edge} OR ${name} IS NULL)`
      : `${name} >= ${edges[at - 1]} AND ${name} < ${edge}`,
  );
  return edges.length === 0 ? [] : [...below, `${name} >= ${edges.at(-1)}`];
}
