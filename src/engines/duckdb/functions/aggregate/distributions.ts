import { castValue } from '../../../../plan/casts/cast-value.js';
import { DataError } from '../../../../schema/errors.js';
import { histogramOf } from '../../../../schema/statistics/histogram.js';
import { estimateCount, REGISTER_VALUES } from '../../../../schema/statistics/hyperloglog.js';
import { QuantileSummary } from '../../../../schema/statistics/quantile-summary.js';
import { isInterval, isNumeric } from '../../../../schema/type-traits.js';
import { ArrayType, DoubleType, IntegerType, LongType } from '../../../../schema/types.js';
import type { DataType } from '../../../../schema/types.js';
import { Row } from '../../../../schema/row.js';
import { LocalDate, LocalDateTime, Timestamp } from '../../../../schema/values/datetime.js';
import { DayTimeInterval, YearMonthInterval } from '../../../../schema/values/interval.js';
import { UTC } from '../../../../schema/values/time-zone.js';
import type { Value } from '../../../../schema/values/value.js';
import { compileCast } from '../../compile/casts.js';
import { constantSql } from '../../compile/literals.js';
import type { Operand } from '../../compile/sql-builder.js';
import type { AggregateRule, AggregateRules, AggregateSite } from '../rule.js';
import { gather, once } from './gather.js';

const DOUBLES = new ArrayType(DoubleType);
const LARGEST_LONG = 2n ** 63n - 1n;

/** Spark computes all of these on doubles: of days, months or microseconds where the value is no number. */
function asDouble({ builder, operands: [{ sql, type }] }: AggregateSite): string {
  if (isNumeric(type)) {
    return `CAST(${compileCast(builder, sql, type, DoubleType)} AS DOUBLE)`;
  }
  const count = isInterval(type)
    ? sql
    : type.kind === 'date'
      ? `${sql} - DATE '1970-01-01'`
      : `epoch_us(${sql})`;
  return `CAST(${count} AS DOUBLE)`;
}

function fromDouble(value: number, type: DataType): Value {
  const whole = (): bigint => (value >= 2 ** 63 ? LARGEST_LONG : BigInt(Math.trunc(value)));
  switch (type.kind) {
    case 'double':
      return value;
    case 'float':
      return Math.fround(value);
    case 'decimal':
      return castValue(value, { from: DoubleType, to: type, zone: UTC, orNull: false });
    case 'long':
      return whole();
    case 'date':
      return new LocalDate(Math.trunc(value));
    case 'timestamp':
      return new Timestamp(whole());
    case 'timestamp_ntz':
      return new LocalDateTime(whole());
    case 'year_month_interval':
      return new YearMonthInterval(Math.trunc(value));
    case 'day_time_interval':
      return new DayTimeInterval(whole());
    default:
      return Number(whole());
  }
}

function gatherDoubles(site: AggregateSite): Operand {
  return { sql: gather(site, asDouble(site)), type: DOUBLES };
}

function fractionsOf({ operands }: AggregateSite): number[] {
  return [operands[1].value as number | number[]].flat();
}

/** SQL for how many values there are, and for the one at a rank, which counts from 1. */
interface Ranked {
  readonly count: string;
  readonly at: (rank: string) => string;
}

function interpolated({ count, at }: Ranked, fraction: string): string {
  const position = `((${count} - 1) * ${fraction})`;
  const [lower, higher] = ['floor', 'ceil'].map((round) => at(`${round}(${position}) + 1`));
  return `CASE WHEN ${lower} = ${higher} THEN ${lower} ELSE ${lower} + (${position} - floor(${position})) * (${higher} - ${lower}) END`;
}

function discrete({ count, at }: Ranked, fraction: string): string {
  return at(`greatest(ceil(${count} * ${fraction}), 1)`);
}

function ranked(site: AggregateSite, render: (values: Ranked) => string): string {
  const order = site.operands[3].value ? 'ASC' : 'DESC';
  return once(site, `list_sort(${gatherDoubles(site).sql}, '${order}')`, (values) =>
    render({ count: `len(${values})`, at: (rank) => `${values}[CAST(${rank} AS BIGINT)]` }),
  );
}

/** Turns sorted pairs of a value and its frequency into the values, and the last rank of each. */
function accumulate(pairs: number[][]): number[][] {
  let total = 0;
  const lastRanks = pairs.map(([, frequency]) => {
    if (frequency < 0) {
      throw new DataError(
        'NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION',
        `The frequency of a percentile's value is ${frequency}`,
        {
          hint: 'Leave out the rows with negative frequencies.',
        },
      );
    }
    return (total += frequency);
  });
  return [pairs.map(([value]) => value), lastRanks];
}

function rankedByFrequency(site: AggregateSite, render: (values: Ranked) => string): string {
  const {
    args: [value, , frequency],
    builder,
  } = site;
  const where = `${value} IS NOT NULL AND ${frequency} <> 0`;
  const type = new ArrayType(DOUBLES);
  const sql = `list_sort(${gather(site, `[${asDouble(site)}, ${frequency}]`, { where })})`;
  return once(site, builder.javascript(accumulate, [{ sql, type }], type), (table) => {
    const at = (rank: string): string => {
      const find = ([values, lastRanks]: number[][], wanted: number): number =>
        values[lastRanks.findIndex((last) => last >= wanted)];
      return builder.javascript(
        find,
        [
          { sql: table, type },
          { sql: rank, type: DoubleType },
        ],
        DoubleType,
      );
    };
    return render({ count: `${table}[2][-1]`, at });
  });
}

function exactPercentile(choose: (values: Ranked, fraction: string) => string): AggregateRule {
  return (site) => {
    const [value, , frequency] = site.operands;
    return (frequency.value === 1n ? ranked : rankedByFrequency)(site, (values) => {
      const results = fractionsOf(site)
        .map((fraction) => choose(values, constantSql(fraction, DoubleType)))
        .map((sql) => (isInterval(value.type) ? `trunc(${sql})` : sql));
      const result = site.type.kind === 'array' ? `[${results.join(', ')}]` : results[0];
      return `CASE WHEN ${values.count} > 0 AND ${results.length > 0} THEN ${result} END`;
    });
  };
}

const approximatePercentile: AggregateRule = (site) => {
  const [{ type }, , accuracy] = site.operands;
  const fractions = fractionsOf(site);
  const compute = (values: number[]): Value => {
    const summary = new QuantileSummary(values, 1 / (accuracy.value as number));
    const results = summary.quantiles(fractions).map((value) => fromDouble(value, type));
    return results.length === 0 ? null : site.type.kind === 'array' ? results : results[0];
  };
  return site.builder.javascript(compute, [gatherDoubles(site)], site.type);
};

const histogram: AggregateRule = (site) => {
  const [{ type }, bins] = site.operands;
  const compute = (values: number[]): Row[] =>
    histogramOf(values, bins.value as number).map(
      ({ centre, height }) => new Row([fromDouble(centre, type), height]),
    );
  return site.builder.javascript(compute, [gatherDoubles(site)], site.type);
};

/** A hash's first bits choose a register, which keeps the most zeros that it has seen lead the rest. */
const approximateCount: AggregateRule = (site) => {
  const {
    args: [value, hash],
    builder,
  } = site;
  const bits = site.operands[2].value as number;
  const restBits = 64 - bits;
  const packed = builder.share([hash], ([name]) => {
    const register = `((${name} >> ${restBits}) & ${2 ** bits - 1})`;
    const rest = `(${name} & ${2n ** BigInt(restBits) - 1n})`;
    return `CAST(${register} * ${REGISTER_VALUES} + ${restBits + 1} - length(ltrim(bin(${rest}), '0')) AS INTEGER)`;
  });
  const sql = gather(site, packed, { distinct: true, where: `${value} IS NOT NULL` });
  const estimate = (entries: number[]): number => estimateCount(entries, bits);
  return `coalesce(${builder.javascript(estimate, [{ sql, type: new ArrayType(IntegerType) }], LongType)}, 0)`;
};

export const distributions: AggregateRules = {
  percentile: exactPercentile(interpolated),
  percentile_disc: exactPercentile(discrete),
  percentile_approx: approximatePercentile,
  histogram_numeric: histogram,
  approx_count_distinct: approximateCount,
};
