/** The plan of `describe` and `summary`. */
import { invalidArgument } from '../schema/errors.js';
import { suggest } from '../schema/suggest.js';
import { isNumeric } from '../schema/type-traits.js';
import { DoubleType, StringType } from '../schema/types.js';
import type { StructField } from '../schema/types.js';
import { alias, call, cast, column, literal } from './expression.js';
import type { Expression } from './expression.js';
import type { Plan } from './plan.js';

export const DESCRIBE_STATISTICS = ['count', 'mean', 'stddev', 'min', 'max'];
export const SUMMARY_STATISTICS = ['count', 'mean', 'stddev', 'min', '25%', '50%', '75%', 'max'];

type Statistic = (value: Expression, asNumber: Expression) => Expression;

const STATISTICS = new Map<string, Statistic>([
  ['count', (value) => call('count', value)],
  ['count_distinct', (value) => ({ ...call('count', value), distinct: true })],
  ['approx_count_distinct', (value) => call('approx_count_distinct', value)],
  ['mean', (_, asNumber) => call('avg', asNumber)],
  ['stddev', (_, asNumber) => call('stddev', asNumber)],
  ['min', (value) => call('min', value)],
  ['max', (value) => call('max', value)],
]);

function statisticNamed(name: string): Statistic {
  const percent = /^\d+(?:\.\d+)?%$/.test(name) ? parseFloat(name) : NaN;
  if (percent <= 100) {
    return (_, asNumber) => call('percentile_approx', asNumber, literal(percent / 100, DoubleType));
  }
  const statistic = STATISTICS.get(name.toLowerCase());
  if (!statistic) {
    throw invalidArgument(
      `There is no statistic "${name}"`,
      suggest(name, [...STATISTICS.keys(), '50%'], 'statistics'),
    );
  }
  return statistic;
}

/** A row for each statistic, and a string column for each field that is a number or a string. */
export function summarize(
  child: Plan,
  fields: readonly StructField[],
  names: readonly string[],
): Plan {
  const described = fields.filter(
    ({ dataType }) => isNumeric(dataType) || dataType.kind === 'string',
  );
  const rows = names.map((name) => {
    const statistic = statisticNamed(name);
    const cells = described.map((field) => {
      const value = column(field.name);
      return alias(
        cast(
          statistic(
            value,
            field.dataType.kind === 'string' ? cast(value, DoubleType, true) : value,
          ),
          StringType,
        ),
        field.name,
      );
    });
    return call('struct', alias(literal(name, StringType), 'summary'), ...cells);
  });
  const all: Plan = {
    kind: 'aggregate',
    child,
    groupBy: { keys: [] },
    columns: [alias(call('array', ...rows), 'rows')],
  };
  return { kind: 'select', child: all, columns: [call('inline_outer', column('rows'))] };
}
