import { DataError } from '../../../schema/errors.js';
import { formatValue } from '../../../schema/values/text.js';
import type { Value } from '../../../schema/values/value.js';
import { failIf } from './rule.js';
import type { AggregateRule, AggregateRules } from './rule.js';

function nativeWindow(name: string): AggregateRule {
  return ({ aggregate, args, ignoreNulls }) => aggregate(name, args, { ignoreNulls });
}

const lead: AggregateRule = ({ aggregate, args: [value, , otherwise], ignoreNulls, operands }) => {
  const distance = operands[1].value as number;
  const args = [value, String(Math.abs(distance)), otherwise];
  return aggregate(distance < 0 ? 'lag' : 'lead', args, {
    ignoreNulls: ignoreNulls && distance !== 0,
  });
};

const counterDifference: AggregateRule = (site) => {
  const { aggregate, builder, operands } = site;
  const [counter, start] = site.args;
  const shown = (value: Value, position: number): string =>
    formatValue(value, operands[position].type, builder.zone);
  const before = aggregate('lag', [counter], { ignoreNulls: true });
  const negative = (value: Value): Error =>
    new DataError(
      'COUNTER_DIFF_NEGATIVE_COUNTER_VALUE',
      `counter_diff met the negative counter ${shown(value, 0)}`,
    );
  const checked = (sql: string): string =>
    failIf({ ...site, operands: [operands[0]] }, `${counter} < 0`, negative, sql);
  const difference = `CASE WHEN ${counter} >= ${before} THEN ${counter} - ${before} END`;
  if (operands.length === 1) {
    return checked(difference);
  }
  // In a list, a start time of NULL is not skipped.
  const startBefore = `(${aggregate('lag', [`CASE WHEN ${counter} IS NOT NULL THEN [${start}] END`], { ignoreNulls: true })})[1]`;
  const earlier = (_: Value, time: Value): Error =>
    new DataError(
      'COUNTER_DIFF_START_TIME_DECREASED',
      `counter_diff met the start time ${shown(time, 1)} after a later one`,
    );
  return checked(
    failIf(
      site,
      `${start} < ${startBefore}`,
      earlier,
      `CASE WHEN ${start} > ${startBefore} THEN NULL ELSE ${difference} END`,
    ),
  );
};

export const windows: AggregateRules = {
  row_number: nativeWindow('row_number'),
  rank: nativeWindow('rank'),
  dense_rank: nativeWindow('dense_rank'),
  percent_rank: nativeWindow('percent_rank'),
  cume_dist: nativeWindow('cume_dist'),
  ntile: nativeWindow('ntile'),
  nth_value: nativeWindow('nth_value'),
  lead,
  counter_diff: counterDifference,
};
