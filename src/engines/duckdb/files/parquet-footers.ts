/** Reads the footers of many Parquet files in a few queries. */
import type { ParquetLayout } from '../../../plan/scan.js';
import { fromDDL } from '../../../schema/ddl.js';
import type { ParquetFooter } from '../../engine.js';
import type { Run } from '../run.js';
import { parquetLayout } from './parquet-schema.js';
import type { SparkMarks } from './parquet-schema.js';
import { fileList } from './paths.js';

const FILES_AT_ONCE = 1000;

const SUMMARY = fromDDL(
  'path string, rowCount bigint, digest string, version string, legacyDateTime boolean, legacyInt96 boolean, schema string',
);

interface Summary extends SparkMarks {
  readonly path: string;
  readonly rowCount: bigint;
  readonly digest: string;
}

function summarySql(paths: readonly string[]): string {
  const files = fileList(paths);
  const valueOf = (key: string): string =>
    `any_value(value) FILTER (WHERE key = 'org.apache.spark.${key}')`;
  return `SELECT file_name, num_rows, digest, decode(version), dates IS NOT NULL, int96 IS NOT NULL,
      CASE WHEN contains(decode(schema), '"interval ') THEN decode(schema) END
    FROM parquet_file_metadata(${files})
    JOIN (
      SELECT file_name, md5(string_agg(
        CAST((name, type, type_length, repetition_type = 'REPEATED', converted_type, logical_type, precision, scale, num_children) AS VARCHAR)
        ORDER BY column_id)) AS digest
      FROM parquet_schema(${files}) GROUP BY file_name
    ) USING (file_name)
    LEFT JOIN (
      SELECT file_name, ${valueOf('version')} AS version, ${valueOf('legacyDateTime')} AS dates,
        ${valueOf('legacyINT96')} AS int96, ${valueOf('sql.parquet.row.metadata')} AS schema
      FROM parquet_kv_metadata(${files}) GROUP BY file_name
    ) USING (file_name)`;
}

export async function parquetFooters(
  run: Run,
  paths: readonly string[],
): Promise<Map<string, ParquetFooter>> {
  const distinct = [...new Set(paths)];
  const layouts = new Map<string, ParquetLayout>();
  const footers = new Map<string, ParquetFooter>();
  for (let start = 0; start < distinct.length; start += FILES_AT_ONCE) {
    const sql = summarySql(distinct.slice(start, start + FILES_AT_ONCE));
    for (const row of await run.rows(sql, SUMMARY)) {
      const { path, rowCount, digest, ...marks } = row.toObject() as unknown as Summary;
      const signature = JSON.stringify([digest, marks]);
      const layout = layouts.get(signature) ?? (await parquetLayout(run, path, signature, marks));
      layouts.set(signature, layout);
      footers.set(path, { layout, rowCount: Number(rowCount) });
    }
  }
  return footers;
}
