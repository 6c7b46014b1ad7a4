/** What the engine is told of a file that it reads as it is, and which files it can. */
import type { CsvScan } from '../../plan/scan.js';
import { UTF8 } from '../../schema/text/encodings.js';
import { StructType } from '../../schema/types.js';
import { requireUnchanged } from '../files/unchanged.js';
import { USUAL_LINE_BYTES } from '../text/bytes.js';
import type { Layout } from './layout.js';
import { plainSyntax, suitsEngine } from './plain-lines.js';
import { LONGEST_MATCH } from './records.js';
import type { CsvRecord } from './records.js';
import type { Table } from './table.js';

export function lineEndOf({ header, sample }: Layout): string {
  return (header ?? sample.at(0))?.lineEnd || '\n';
}

export function scanOf({ layout, columns }: Table): CsvScan {
  const { sep, quote, escape, header, nullValue } = layout.syntax;
  return {
    kind: 'files',
    format: 'csv',
    files: [layout.file.path],
    schema: new StructType(columns.map(({ field }) => field)),
    requireUnchanged: () => requireUnchanged([layout.file]),
    gzip: layout.file.gzip,
    dialect: { sep, quote, escape, header, nullValue },
    multiLine: false,
    lineBytes: USUAL_LINE_BYTES,
    width: layout.width,
    positions: columns.map(({ position }) => position),
  };
}

/** Tells whether the engine finds the same fields in a record. */
export function plainRecords(layout: Layout): (record: CsvRecord) => boolean {
  const [lineEnd, plain] = [lineEndOf(layout), plainSyntax(layout)];
  return (record) =>
    record.fields.length === layout.width &&
    (record.lineEnd === lineEnd || record.lineEnd === '') &&
    record.raw.length < LONGEST_MATCH &&
    plain.test(record.raw);
}

/** The engine takes the first line for the header, and the first line break for the usual one. */
export function startsPlain(layout: Layout): boolean {
  const { file, syntax, header, sample } = layout;
  const first = header ?? sample.at(0);
  const isOneLine = first?.line === 1 && first.nextLine === 2;
  const suits = file.encoding === UTF8 && suitsEngine(syntax) && syntax.comment === '';
  return isOneLine && suits && plainRecords(layout)(first);
}
