/** The reference CSV reader. It is slow, but takes every well-formed file and knows in which line it is. */
import { pipeline, Readable } from 'node:stream';
import type { RecordBatch } from 'apache-arrow';
import type { CsvScan } from '../../plan/scan.js';
import { encodeBatch } from '../../schema/arrow/encode.js';
import type { CsvDialect } from '../../schema/csv-options.js';
import { Misfit } from '../../schema/misfit.js';
import { strictReader } from '../../schema/values/strict-text.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import { countLineBreaks, textOf } from './paths-as-text.js';

const BATCH_ROWS = 2048;

export interface CsvRow {
  /** The texts of the schema's columns. */
  readonly fields: readonly (string | null)[];
  /** The file, and the line in which the row starts. */
  readonly place: string;
}

/** Stands for an unquoted `nullValue`, whose line would otherwise look blank. */
const NULL_VALUE = Symbol('nullValue');

/** It is lenient about quotes and widths, because `checkCsv` has judged them. */
async function* recordsOf(
  path: string,
  { sep, quote, escape, nullValue }: CsvDialect,
): AsyncGenerator<(string | null | typeof NULL_VALUE)[]> {
  const { parse } = await import('csv-parse');
  const parser = parse({
    delimiter: sep,
    quote: quote || false,
    escape: escape || false,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    relax_quotes: true,
    cast: (text, { quoting }) =>
      quoting ? text : text === '' ? null : text === nullValue ? NULL_VALUE : text,
  });
  yield* pipeline(Readable.from(textOf({ path })), parser, () => undefined);
}

/** A blank line is skipped, unless it is the NULL of a file with one column. */
export async function* csvRows(scan: CsvScan): AsyncGenerator<CsvRow[]> {
  const { files, dialect, width, positions } = scan;
  let rows: CsvRow[] = [];
  for (const path of files) {
    let [line, awaitsHeader] = [1, dialect.header];
    for await (const record of recordsOf(path, dialect)) {
      const isBlank = record.length === 1 && record[0] === null;
      const texts = record.map((field) => (field === NULL_VALUE ? null : field));
      if (awaitsHeader) {
        awaitsHeader = isBlank;
      } else if (!isBlank || width === 1) {
        rows.push({ fields: positions.map((at) => texts[at]), place: `${path}:${line}` });
      }
      line += 1 + countLineBreaks(texts.join());
      if (rows.length === BATCH_ROWS) {
        yield rows;
        rows = [];
      }
    }
  }
  if (rows.length > 0) {
    yield rows;
  }
}

export async function* csvBatches(scan: CsvScan, zone: TimeZone): AsyncGenerator<RecordBatch> {
  const { schema } = scan;
  const readers = schema.fields.map(({ dataType }) => strictReader(dataType, zone));
  for await (const rows of csvRows(scan)) {
    const records = rows.map(({ fields, place }) =>
      fields.map((text, index) => {
        const value = text === null ? null : readers[index](text);
        if (value === undefined) {
          const { name, dataType } = schema.fields[index];
          const hint = 'Correct the value, or declare a type that holds it.';
          throw Misfit.of(text, dataType, hint).in(name).at(place);
        }
        return value;
      }),
    );
    yield encodeBatch(records, schema, zone, (index) => rows[index].place);
  }
}
