/**
 * Finds the types of CSV files. The engine does it for standard text, so columns in another
 * spelling are first written again in the standard one.
 */
import type { CsvScan } from '../../plan/scan.js';
import { quoteValue } from '../../schema/misfit.js';
import { StringType, StructField, StructType, TimestampType } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { checkedScan } from './check.js';
import { changesStandardText } from './columns.js';
import { confirmLikelyTypes } from './likely-types.js';
import type { Confirmed } from './likely-types.js';
import { findingsOf, suggestedTypes } from './suggestions.js';
import type { Finding } from './suggestions.js';
import type { Table } from './table.js';

interface Inference {
  readonly scans: readonly CsvScan[];
  readonly types: readonly DataType[];
}

/** For each file, by the index of the column. */
type Findings = readonly ReadonlyMap<number, Finding>[];

async function checkedAsText(tables: readonly Table[]): Promise<Confirmed> {
  const scans: CsvScan[] = [];
  for (const table of tables) {
    // Without types, no value is known to be a plain one of its type.
    scans.push({ ...(await checkedScan(table)), isPlain: false, bare: undefined });
  }
  return { scans, types: tables[0].columns.map(() => undefined) };
}

/** Has the engine find the types that are still open. */
async function completed({ scans, types }: Confirmed, { request }: Table): Promise<Inference> {
  const open = [...types.keys()].filter((index) => types[index] === undefined);
  const parts = scans.map((scan) => ({
    ...scan,
    positions: open.map((index) => scan.positions[index]),
  }));
  const found = open.length > 0 ? await (await request.engine()).inferCsvTypes(parts) : [];
  return { scans, types: types.map((type, index) => type ?? found[open.indexOf(index)]) };
}

async function inferByEngine(tables: readonly Table[]): Promise<Inference> {
  return completed(await checkedAsText(tables), tables[0]);
}

function respelled(tables: readonly Table[], findings: Findings, indexes: number[]): Table[] {
  return tables.map((table, file) => ({
    ...table,
    columns: table.columns.map((column, index) => {
      const finding = findings[file].get(index);
      return indexes.includes(index) && finding?.kind === 'fits' ? finding.column : column;
    }),
  }));
}

function tell(
  { layout, columns, request }: Table,
  index: number,
  finding: Finding,
  type: DataType,
): void {
  const [file, subject] = [layout.file.name, `column "${columns[index].field.name}"`];
  if (finding.kind === 'doubt') {
    const { text, line, readings, remedy } = finding.doubt;
    request.note(
      `${file}:${line}`,
      `${subject} is read as text, because ${quoteValue(text)} ${readings}. ${remedy}`,
    );
  } else if (finding.kind === 'fits') {
    const { guess, options } = finding.spelling ?? {};
    if (guess !== undefined && type.kind !== 'string') {
      request.note(file, `${subject} ${guess}`, options);
    }
  } else if (type.kind === 'string' && !/^[+-]?[\d.]+$/.test(finding.sighting.text)) {
    const { text, line } = finding.sighting;
    request.note(`${file}:${line}`, `${subject} is read as text, because of ${quoteValue(text)}`);
  }
}

/**
 * Settles the columns that may be in another spelling.
 *
 * @param asWritten Has the types of the text as it is.
 * @param infer Finds the types once some columns have their spelling.
 */
export async function inferSpelled<Found extends Pick<Inference, 'types'>>(
  tables: readonly Table[],
  asWritten: Found,
  infer: (tables: readonly Table[]) => Promise<Found>,
): Promise<{ schema: StructType; found: Found }> {
  const [{ columns, options }] = tables;
  const sampled = tables.find(({ layout }) => layout.sample.length > 0) ?? tables[0];
  const open = suggestedTypes(sampled, asWritten.types);
  const findings: Map<number, Finding>[] = [];
  for (const table of tables) {
    findings.push(await findingsOf(table, open));
    findings.at(-1)?.forEach(({ kind }, index) => kind === 'fits' || open.delete(index));
  }
  const isChanged = (finding: Finding | undefined): boolean =>
    finding?.kind === 'fits' && changesStandardText(finding.column, options);
  // A column that is still text, as with numbers that no type holds, must keep its own spelling.
  const inferWith = async (indexes: number[]): Promise<Found> => {
    const result =
      indexes.length > 0 ? await infer(respelled(tables, findings, indexes)) : asWritten;
    const typed = indexes.filter((index) => result.types[index].kind !== 'string');
    return typed.length === indexes.length ? result : inferWith(typed);
  };
  const found = await inferWith(
    [...open.keys()].filter((index) => findings.some((file) => isChanged(file.get(index)))),
  );
  const fields = found.types.map((plain, index) => {
    const isDoubted = findings.some((file) => file.get(index)?.kind === 'doubt');
    const type = plain.kind === 'date' && !options.preferDate ? TimestampType : plain;
    return new StructField(columns[index].field.name, isDoubted ? StringType : type);
  });
  findings.forEach((file, at) =>
    file.forEach((finding, index) => tell(tables[at], index, finding, fields[index].dataType)),
  );
  return { schema: new StructType(fields), found };
}

/** @param tables Their columns are strings, and the same in each. Gives a scan for each. */
export async function scanInferred(tables: readonly Table[]): Promise<CsvScan[]> {
  const asWritten = await completed(
    (await confirmLikelyTypes(tables)) ?? (await checkedAsText(tables)),
    tables[0],
  );
  const { schema, found } = await inferSpelled(tables, asWritten, inferByEngine);
  return found.scans.map((scan) => ({ ...scan, schema }));
}
