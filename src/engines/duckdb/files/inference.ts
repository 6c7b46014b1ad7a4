/** The passes over text files that find their types. Each reads every row, so no late value is missed. */
import type { CsvScan } from '../../../plan/scan.js';
import { fromDDL } from '../../../schema/ddl.js';
import { mergeProfiles, profileOf, typeOfProfile } from '../../../schema/number-profile.js';
import * as types from '../../../schema/types.js';
import { StructField, StructType } from '../../../schema/types.js';
import type { DataType } from '../../../schema/types.js';
import { parseLocalDate, parseTimestamp } from '../../../schema/values/datetime.js';
import type { SqlBuilder } from '../compile/sql-builder.js';
import { plainTextAs } from '../compile/casts.js';
import { fileList } from './paths.js';
import { csvSource } from './scans.js';

/** What a text can be, as a bit, so that one aggregate gathers all that a column holds. */
const FORMS = {
  int: 1,
  long: 2,
  hugeWhole: 4,
  fraction: 8,
  unfitForDouble: 16,
  boolean: 32,
  date: 64,
  timestamp: 128,
  text: 256,
};
const NUMBERS = FORMS.int | FORMS.long | FORMS.hugeWhole | FORMS.fraction | FORMS.unfitForDouble;

/** A leading zero or plus sign would be lost in a number, so `00501` and `+4930123` are text. */
const NUMBER =
  /^(?:-?(?:(?:0|[1-9]\d*)(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d{1,3})?|NaN|-?Inf(?:inity)?)$/;
const FIRST_LOOK = 2048;

function formOf(given: string): number {
  const text = given.trim();
  if (NUMBER.test(text) && text !== '-0') {
    const { allInt, allLong, allWhole, allDouble } = profileOf(text);
    const form = allInt
      ? FORMS.int
      : allLong
        ? FORMS.long
        : allWhole
          ? FORMS.hugeWhole
          : FORMS.fraction;
    return allDouble ? form : form | FORMS.unfitForDouble;
  }
  if (/^(?:true|false)$/i.test(text)) {
    return FORMS.boolean;
  }
  if (given === '') {
    return 0;
  }
  return parseLocalDate(text) ? FORMS.date : parseTimestamp(text) ? FORMS.timestamp : FORMS.text;
}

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

/** `undefined` where only the digits can tell. */
function typeOfForms(forms: number): DataType | undefined {
  const only = (allowed: number): boolean => forms !== 0 && (forms & ~allowed) === 0;
  const choices = [
    [FORMS.int, types.IntegerType],
    [FORMS.boolean, types.BooleanType],
    [FORMS.date, types.DateType],
    [FORMS.date | FORMS.timestamp, types.TimestampType],
  ] as const;
  if (!only(NUMBERS) || only(FORMS.int)) {
    return choices.find(([allowed]) => only(allowed))?.[1] ?? types.StringType;
  }
  if (!(forms & (FORMS.hugeWhole | FORMS.fraction))) {
    return types.LongType;
  }
  return forms & FORMS.fraction && !(forms & FORMS.unfitForDouble) ? types.DoubleType : undefined;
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

export function distinctJsonLinesSql(files: readonly string[]): string {
  const lines = `SELECT CAST(json AS VARCHAR) AS line, CAST(json_structure(json) AS VARCHAR) AS structure FROM read_ndjson_objects(${fileList(files)}, hive_partitioning = false)`;
  // "JSON" stands for an array of mixed elements, whose structure is not told.
  const special = String.raw`regexp_matches(line, '[:,\[]\s*-?([\d.]{16}|[\d.]+[eE][+-]?\d{3})') OR contains(structure, '"JSON"')`;
  return `SELECT any_value(line) FROM (${lines}) GROUP BY CASE WHEN ${special} THEN line ELSE structure END`;
}
