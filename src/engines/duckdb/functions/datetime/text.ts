import { patternFormatter, patternParser } from '../../../../schema/datetime-pattern/pattern.js';
import { DataError } from '../../../../schema/errors.js';
import { quoteValue } from '../../../../schema/misfit.js';
import type { Timestamp } from '../../../../schema/values/datetime.js';
import type { Rule, Rules } from '../rule.js';
import { clockOf, constantText, usually } from './clock.js';
import type { Time } from './clock.js';
import { nativeFormat, nativeParse } from './native-patterns.js';

const formatTime: Rule = (site) => {
  const { builder } = site;
  const known = constantText(site, 1);
  const write = known === undefined ? undefined : nativeFormat(patternFormatter(known).elements);
  return usually(
    site,
    write && builder.share([clockOf(site, 0).local], ([local]) => write(local)),
    (time: Timestamp, pattern: string) => patternFormatter(pattern).format(time, builder.zone),
  );
};

function parseTime(orNull: boolean): Rule {
  return (site) => {
    const { builder } = site;
    const isInstant = site.type.kind === 'timestamp';
    const known = constantText(site, 1);
    const local =
      known === undefined ? undefined : nativeParse(patternParser(known).elements, site.args[0]);
    const parse = (text: string, pattern: string): Time | null => {
      const parser = patternParser(pattern);
      const time = isInstant ? parser.timestamp(text, builder.zone) : parser.localDateTime(text);
      if (!time && !orNull) {
        throw new DataError(
          'CANNOT_PARSE_TIMESTAMP',
          `${quoteValue(text)} is not a time of the pattern "${pattern}"`,
          { hint: 'Correct the pattern, or use try_to_timestamp or try_to_date to get NULL.' },
        );
      }
      return time ?? null;
    };
    return usually(site, local && isInstant ? builder.toInstant(local) : local, parse);
  };
}

export const text: Rules = {
  date_format: formatTime,
  parse_time: parseTime(false),
  try_parse_time: parseTime(true),
  same_micros: ({ args: [time] }) => time,
};
