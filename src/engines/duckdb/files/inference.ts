/** The passes over text files that find their types. Each reads every row, so no late value is missed. */
import type { CsvScan } from '../../../plan/scan.js';
import { fromDDL } from '../../../schema/ddl.js';
import { mergeProfiles, profileOf, typeOfProfile } from '../../../schema/number-profile.js';
import { formOf, FORMS, typeOfForms } from '../../../schema/text-forms.js';
import * as types from '../../../schema/types.js';
import { StructField, StructType } from '../../../schema/types.js';
import type { DataType } from '../../../schema/types.js';
import type { SqlBuilder } from '../compile/sql-builder.js';
import { plainTextAs } from '../compile/casts.js';
import { csvSource } from './scans.js';

const FIRST_LOOK = 2048;

/** The usual forms are told apart in the engine, and `formOf` sees the rest. */
function formSql(builder: SqlBuilder, sql: string): string {
  const matches = (pattern: string): string => `regexp_full_match(${sql}, '${pattern}')`;
  const usual = `CASE
    WHEN ${matches(String.raw`0|-?[1-9]\d{0,14}`)} THEN CASE WHEN TRY_CAST(${sql} AS INTEGER) IS NULL THEN ${FORMS.long} ELSE ${FORMS.int} END
    WHEN ${matches(String.raw`-?(0|[1-9]\d*)\.\d+`)} THEN CASE WHEN strlen(${sql}) <= 16 OR CAST(TRY_CAST(${sql} AS DOUBLE) AS VARCHAR) = ${sql} THEN ${FORMS.fraction} END
    WHEN ${sql} IN ('true', 'false') THEN ${FORMS.boolean}
    WHEN ${plainTextAs(builder, sql, types.DateType)} IS NOT NULL THEN ${FORMS.date}
    WHEN ${plainTextAs(builder, sql, types.TimestampType)} IS NOT NULL THEN ${FORMS.timestamp} END`;
  return builder.withFallback(usual, formOf, [{ sql, type: types.StringType }], types.IntegerType);
}

function rowsOf(scans: readonly CsvScan[], columns: readonly number[]): string {
  const parts = scans.map(
    (scan) =>
      `SELECT ${columns.map((column) => `field${scan.positions[column]} AS text${column}`).join(', ')} FROM ${csvSource(scan)}`,
  );
  return parts.join(' UNION ALL ');
}

async function formsOf(
  builder: SqlBuilder,
  rows: string,
  columns: readonly number[],
): Promise<number[]> {
  const schema = new StructType(
    columns.map((column) => new StructField(String(column), types.IntegerType)),
  );
  const forms = columns.map(
    (column) => `coalesce(bit_or(${formSql(builder, `text${column}`)}), 0)`,
  );
  const [row] = await builder.run.rows(`SELECT ${forms.join(', ')} FROM (${rows})`, schema);
  return row.values as number[];
}

/** Numbers written with as many digits before and after the point have one profile but for their size. */
async function wideNumberType(
  builder: SqlBuilder,
  scans: readonly CsvScan[],
  column: number,
): Promise<DataType> {
  const text = `trim(text${column})`;
  const shape = `regexp_replace(split_part(lower(${text}), 'e', 1), '[0-9]', '9', 'g'), starts_with(ltrim(${text}, '-'), '0'), split_part(lower(${text}), 'e', 2)`;
  const samples = await builder.run.rows(
    `SELECT max(${text}) FROM (${rowsOf(scans, [column])}) WHERE ${text} <> '' GROUP BY ${shape}`,
    fromDDL('sample string'),
  );
  const profile = samples.map((row) => profileOf(row.values[0] as string)).reduce(mergeProfiles);
  return typeOfProfile({ ...profile, allLong: false, allDouble: false });
}

export async function inferCsvTypes(
  builder: SqlBuilder,
  scans: readonly CsvScan[],
): Promise<DataType[]> {
  const all = scans[0].positions.map((_, column) => column);
  // One text settles a column, so those that start as text are left out of the full pass.
  const early = await formsOf(builder, `${rowsOf(scans, all)} LIMIT ${FIRST_LOOK}`, all);
  const open = all.filter((column) => !(early[column] & FORMS.text));
  const forms = open.length > 0 ? await formsOf(builder, rowsOf(scans, open), open) : [];
  const inferred: DataType[] = [];
  for (const column of all) {
    inferred.push(
      typeOfForms(forms[open.indexOf(column)] ?? FORMS.text) ??
        (await wideNumberType(builder, scans, column)),
    );
  }
  return inferred;
}
