/** For columns of a cluster's CSV files, a few values that stand for all. */
import { bound } from '../../../engines/spark/compile/lambdas.js';
import { quoteText } from '../../../engines/spark/compile/text.js';
import {
  DateType,
  DoubleType,
  StringType,
  StructField,
  TimestampType,
} from '../../../schema/types.js';
import type { Column } from '../../csv/columns.js';
import type { CsvOptions } from '../../csv/options.js';
import { literal } from '../../csv/tokenizer.js';
import { WORDS } from '../../spelling/booleans.js';
import { DATE_FORMS } from '../../spelling/dates.js';
import { floatingWords, givenStyle } from '../../spelling/options.js';
import { DATE } from '../../spelling/plain-times.js';
import type { Sighting, Style } from '../../spelling/spelling.js';
import { numberClass } from '../classes.js';
import { groupsOf } from '../groups.js';
import type { RemoteRequest } from '../request.js';
import { PLAIN, withKinds } from '../sifting.js';
import { respelledSql } from '../spellings.js';
import { extracted, matches, replaced, textList } from '../sql.js';
import { talliesOf } from '../tallies.js';
import { TIMESTAMP, trimmed } from '../values.js';
import { mannerOf, readingOf } from './reading.js';
import type { RemoteTable } from './reading.js';

/** No value of a type is longer, and a message shows less. */
const LONGEST_VALUE = 1000;

function timeClass(text: string, style: Style | undefined): string {
  const kindOf = (standard: string): string =>
    `CASE WHEN ${matches(standard, DATE)} THEN 'd' WHEN ${matches(standard, TIMESTAMP)} THEN 't' ELSE '-' END`;
  return style ? bound(respelledSql(text, style, false), kindOf) : kindOf(text);
}

/** @param text Trimmed. */
function classOf(text: string, options: CsvOptions): string {
  const patterns = [DateType, TimestampType].flatMap((type) => givenStyle(options, type) ?? []);
  const orders = (['day', 'month'] as const).map((order) => ({ kind: 'date', order }) as const);
  const anyDate = DATE_FORMS.map(({ source }) =>
    source.replace(/\(\?<\w+>/g, '(?:').replaceAll('\\k<mark>', '[-./]'),
  );
  const shape = `translate(${text}, '012345678', '999999999')`;
  const marks = literal(`.,' \u2019\u00a0\u202f${options.thousandsSeparator ?? ''}`);
  const words = [...floatingWords(options, DoubleType).keys()].map((word = '') => word);
  const knownWords = [...WORDS.keys(), 'nan', '[+-]?inf(?:inity)?'].join('|');
  const parts = [
    ...patterns.map((style) => timeClass(text, style)),
    `CASE WHEN ${matches(text, TIMESTAMP)} THEN ${shape}
      WHEN ${matches(text, `(?i)${anyDate.join('|')}`)}
        THEN concat(${extracted(text, String.raw`\A(\d\d?[-./]\d\d?)[-./]`)}, ${replaced(shape, '[A-Za-z]{3,}', 'a')}, ${orders.map((style) => timeClass(text, style)).join(', ')})
      WHEN ${matches(text, String.raw`[+-]?\d{4,6}-\d\d-\d\d(?:[T ][\d:. Z+-]{5,40})?`)} THEN concat('?', ${shape})
      ELSE '' END`,
    `CASE WHEN ${matches(text, String.raw`[+\u2212-]?[\d${marks}]{1,${LONGEST_VALUE}}(?:[eE][+-]?\d+)?`)} THEN ${numberClass(text)}
      WHEN ${matches(text, `(?i)${knownWords}`)} OR ${text} IN (${textList(['', ...words])}) THEN ${text}
      ELSE '?' END`,
  ];
  return `concat_ws('|', ${parts.join(', ')})`;
}

/** The table with every column as text, as it is written. */
function asWritten(table: RemoteTable): RemoteTable {
  const columns = table.columns.map(({ field, position }) => ({
    field: new StructField(field.name, StringType),
    position,
  }));
  return { ...table, columns };
}

export class Digest {
  /** By the index of a column, and then by that of a file. */
  private readonly known = new Map<number, Map<number, Sighting[]>>();

  /** @param tables It is known of each whether its records span lines. */
  constructor(
    private readonly tables: readonly RemoteTable[],
    private readonly request: RemoteRequest,
  ) {}

  /** Reads the columns that are not known yet, in one pass over all files. */
  async learn(indexes: readonly number[]): Promise<void> {
    const unknown = indexes.filter((index) => !this.known.has(index));
    const found = unknown.map(() => new Map<number, Sighting[]>());
    for (const group of unknown.length > 0 ? groupsOf(this.tables.map(asWritten), mannerOf) : []) {
      const reading = readingOf(group, this.request);
      const texts = unknown.map((index) => reading.texts[index]).join(', ');
      // The NULL at the end gives each line a row, so that lines can be counted.
      const cells = (table: string): string => `(SELECT *,
          IF(${trimmed('cell')} = '' AND cell <> '', ' ', left(${trimmed('cell')}, ${LONGEST_VALUE + 1})) AS value
        FROM ${withKinds(reading, table)}
        LATERAL VIEW posexplode(IF(kind = ${quoteText(PLAIN)}, array(${texts}), array(NULL))) AS at, cell)`;
      for await (const { file, kind, line, details } of talliesOf(this.request, reading.records, {
        from: (table) =>
          `(SELECT *, ${classOf('value', group[0].options)} AS class FROM ${cells(table)})`,
        kind: 'CAST(at AS STRING)',
        keys: ['class', 'value IS NULL'],
        details: ['min_by(value, id)', 'min(value)', 'max(value)'],
      })) {
        const ofFiles = found[Number(kind)];
        const sightings = ofFiles.get(file) ?? [];
        ofFiles.set(file, sightings);
        new Set(details).forEach((text) => text !== null && sightings.push({ text, line }));
      }
    }
    unknown.forEach((index, at) => this.known.set(index, found[at]));
  }

  /** Of a column that has been learnt. A text may be empty, or one space for any that is blank. */
  of({ file }: RemoteTable, index: number): readonly Sighting[] | undefined {
    const ofFiles = this.known.get(index);
    return ofFiles && (ofFiles.get(file.index) ?? []);
  }

  /** Lets a survey of the table take its values from here. */
  surveyed(table: RemoteTable): RemoteTable {
    const sightingsOf = async (columns: readonly Column[]): Promise<Sighting[][]> => {
      const indexes = columns.map((column) =>
        table.columns.findIndex(({ field }) => field.name === column.field.name),
      );
      await this.learn(indexes);
      return indexes.map((index) =>
        (this.of(table, index) ?? []).filter(({ text }) => text.trim() !== ''),
      );
    };
    return { ...table, sightingsOf };
  }
}
