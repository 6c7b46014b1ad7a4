/** Values in another spelling as standard text, in SQL. */
import { bound, lambda } from '../../engines/spark/compile/lambdas.js';
import { quoteText } from '../../engines/spark/compile/text.js';
import type { Element } from '../../schema/datetime-pattern/elements.js';
import { patternParser } from '../../schema/datetime-pattern/pattern.js';
import { WORDS } from '../spelling/booleans.js';
import { DATE_FORMS, MONTHS } from '../spelling/dates.js';
import { numberSyntax } from '../spelling/numbers.js';
import type { Style } from '../spelling/spelling.js';
import { matches, replaced, textList } from './sql.js';

type StyleOf<Kind extends Style['kind']> = Extract<Style, { kind: Kind }>;

/** No type takes it. */
const UNREADABLE = "'?'";

export function instantText(timestamp: string): string {
  return `date_format(${timestamp}, 'yyyy-MM-dd HH:mm:ss.SSSSSSXXXXX')`;
}

function numberSql(text: string, { mark, groupMarks, isWhole }: StyleOf<'number'>): string {
  const syntax = numberSyntax(mark, groupMarks);
  const digits = `translate(${text}, ${quoteText(`${mark}\u2212${syntax.groupMarks}`)}, '.-')`;
  // A sign or an exponent would be taken for such a mark.
  return /[+eE\u2212-]/.test(syntax.groupMarks)
    ? 'NULL'
    : `CASE WHEN ${matches(text, syntax.pattern)} THEN ${isWhole ? replaced(digits, String.raw`(?<=\d)\.00?\z`, '') : digits}
        WHEN ${matches(text, '(?i:nan|[+-]?inf(?:inity)?)')} THEN ${text} END`;
}

function dateSql(text: string, { order }: StyleOf<'date'>): string {
  const forms = DATE_FORMS.map(({ source }) => {
    const date = source.includes('<first>')
      ? order === 'day'
        ? ['middle', 'first']
        : ['first', 'middle']
      : [source.includes('<name>') ? 'name' : 'month', 'day'];
    const parts = ['year', ...date, 'hour', 'minute', 'second', 'half', 'zone'];
    const joined = replaced(text, `(?i)${source}`, parts.map((name) => `\${${name}}`).join('|'));
    return `WHEN ${matches(text, `(?i)${source}`)} THEN ${joined}`;
  });
  const iso = bound(`split(CASE ${forms.join(' ')} END, '\\\\|')`, (parts) => {
    const [year, month, day, hour, minute, second, half, zone] = Array.from(
      { length: 8 },
      (_, at) => `${parts}[${at}]`,
    );
    const padded = (sql: string): string => `lpad(CAST(${sql} AS STRING), 2, '0')`;
    const isNamed = lambda((full) => `startswith(${full}, lower(${month}))`);
    const named = `array_position(transform(array(${textList(MONTHS)}), ${isNamed}), TRUE)`;
    const written = `try_cast(${hour} AS INT)`;
    const hours = `CASE WHEN ${half} = '' THEN ${written}
      WHEN ${written} BETWEEN 1 AND 12 THEN ${written} % 12 + IF(lower(${half}) = 'p', 12, 0) END`;
    const time = `concat(' ', ${padded(hours)}, ':', ${minute}, ':',
      IF(${second} = '', '00', replace(${second}, ',', '.')), IF(${matches(zone, '[A-Za-z]+')}, 'Z', ${zone}))`;
    return `concat(${year}, '-', ${padded(`IF(length(${month}) > 2, CAST(${named} AS STRING), ${month})`)},
      '-', ${padded(day)}, IF(${hour} = '', '', ${time}))`;
  });
  return `coalesce(${iso}, ${text})`;
}

function hasZone(elements: readonly Element[]): boolean {
  return elements.some((each) =>
    each.kind === 'optional' ? hasZone(each.elements) : each.kind === 'zone',
  );
}

/** @param hasOwnZone Set if a time without a zone is not in the session's. */
function patternSql(text: string, style: StyleOf<'pattern'>, hasOwnZone: boolean): string {
  const { elements } = patternParser(style.pattern);
  const given = `${text}, ${quoteText(style.pattern)}`;
  const instant = `try_to_timestamp(${given})`;
  const local = `IF(${instant} IS NULL, NULL, CAST(to_timestamp_ntz(${given}) AS STRING))`;
  const isZoned = style.type.kind === 'timestamp' && hasZone(elements);
  if (isZoned && hasOwnZone && !elements.some(({ kind }) => kind === 'zone')) {
    return 'NULL';
  }
  const midnightDropped = style.type.kind === 'date' ? `replace(${local}, ' 00:00:00', '')` : local;
  const parsed = isZoned ? instantText(instant) : midnightDropped;
  return style.hasFallback ? `coalesce(${parsed}, ${text})` : parsed;
}

/** @param text Trimmed, and not empty. */
export function respelledSql(text: string, style: Style | undefined, hasOwnZone: boolean): string {
  switch (style?.kind) {
    case undefined:
      return text;
    case 'number':
      return `coalesce(${numberSql(text, style)}, ${UNREADABLE})`;
    case 'date':
      return dateSql(text, style);
    case 'words':
      return `coalesce(map(${textList([...WORDS].flat())})[lower(${text})], ${UNREADABLE})`;
    case 'pattern':
      return `coalesce(${patternSql(text, style, hasOwnZone)}, ${UNREADABLE})`;
  }
}
