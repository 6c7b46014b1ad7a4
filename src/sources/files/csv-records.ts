/** The reference CSV reader. It is slow, but knows in which line it is. */
import { pipeline, Readable } from 'node:stream';
import type { CsvScan } from '../../plan/scan.js';
import type { CsvDialect } from '../../schema/csv-options.js';
import { DataError } from '../../schema/errors.js';
import { Misfit } from '../../schema/misfit.js';
import { strictReader } from '../../schema/values/strict-text.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import { textOf } from './lines.js';

const LONGEST_RECORD = 16 * 1024 * 1024;

export interface CsvRecord {
  /** NULL where a field is unquoted and empty, or the `nullValue`. */
  readonly fields: readonly (string | null)[];
  /** The line in which the record ends. */
  readonly line: number;
}

export async function* csvRecords(
  path: string,
  dialect: CsvDialect,
  most?: number,
): AsyncGenerator<CsvRecord> {
  const { CsvError, parse } = await import('csv-parse');
  const parser = parse({
    delimiter: dialect.sep,
    quote: dialect.quote || false,
    escape: dialect.escape || false,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    skip_empty_lines: true,
    max_record_size: LONGEST_RECORD,
    info: true,
    to: most,
    cast: (text, { quoting }) =>
      !quoting && (text === '' || text === dialect.nullValue) ? null : text,
  });
  try {
    for await (const item of pipeline(Readable.from(textOf({ path })), parser, () => undefined)) {
      const { record, info } = item as { record: (string | null)[]; info: { lines: number } };
      yield { fields: record, line: info.lines };
    }
  } catch (error) {
    if (!(error instanceof CsvError)) {
      throw error;
    }
    throw new DataError(
      'MALFORMED_RECORD_IN_PARSING',
      `${path}:${error.lines as number}: ${error.message}`,
      {
        hint: 'Check the options quote, escape and sep. With quote set to an empty text, quotes are plain characters.',
      },
    );
  }
}

/** Throws the error for the first record that the scan cannot read. */
export async function locateCsvFault(
  { files, dialect, width, schema, positions }: CsvScan,
  zone: TimeZone,
): Promise<void> {
  const readers = schema.fields.map(({ dataType }) => strictReader(dataType, zone));
  for (const path of files) {
    let isHeader = dialect.header;
    for await (const { fields, line } of csvRecords(path, dialect)) {
      if (fields.length !== width) {
        throw new DataError(
          'MALFORMED_RECORD_IN_PARSING',
          `${path}:${line}: the row has ${fields.length} fields, but should have ${width}`,
          {
            hint: `Check that the separator is ${JSON.stringify(dialect.sep)}, and that a field which holds it is in quotes.`,
          },
        );
      }
      for (const [index, { name, dataType, nullable }] of isHeader ? [] : schema.fields.entries()) {
        const text = fields[positions[index]];
        const value = text === null ? null : readers[index](text);
        if (value === undefined || (value === null && !nullable)) {
          const misfit =
            value === null
              ? Misfit.missing()
              : Misfit.of(text, dataType, 'Correct the value, or declare a type that holds it.');
          throw misfit.in(name).at(`${path}:${line}`);
        }
      }
      isHeader = false;
    }
  }
}
