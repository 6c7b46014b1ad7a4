/** Columns that have one value for each file. */
import type { Data } from 'apache-arrow';
import { encodeColumn } from '../../../schema/arrow/encode.js';
import { IntegerType } from '../../../schema/types.js';
import type { DataType } from '../../../schema/types.js';
import type { Value } from '../../../schema/values/value.js';
import { constantSql } from '../compile/literals.js';
import type { SqlBuilder } from '../compile/sql-builder.js';

/** DuckDB goes through a CASE, and builds a constant list anew, for each vector of rows. */
const MOST_BRANCHES = 100;

function lookedUp(
  { run, zone }: SqlBuilder,
  index: string,
  values: readonly Value[],
  type: DataType,
): string {
  let last: { file: number; column: Data } | undefined;
  const apply = ([given]: readonly Data[], length: number): Data => {
    const files = (given.values as Int32Array).subarray(0, length);
    const isOneFile = files.every((file) => file === files[0]);
    if (isOneFile && last?.file === files[0] && last.column.length === length) {
      return last.column;
    }
    const column = encodeColumn(
      Array.from(files, (file) => values[file]),
      type,
      true,
      zone,
    );
    last = isOneFile ? { file: files[0], column } : undefined;
    return column;
  };
  return run.callJavaScript({ takes: [IntegerType], returns: type, volatile: false, apply }, [
    index,
  ]);
}

/** @param index The SQL of a position in `values`. It is not used if they are all the same. */
export function valueOfFile(
  builder: SqlBuilder,
  index: string,
  values: readonly Value[],
  type: DataType,
): string {
  const changes = [...values.keys()].filter((at) => at > 0 && values[at] !== values[at - 1]);
  if (changes.length > MOST_BRANCHES) {
    return lookedUp(builder, index, values, type);
  }
  const branches = changes.map(
    (at) => `WHEN ${index} < ${at} THEN ${constantSql(values[at - 1], type)}`,
  );
  const last = constantSql(values.at(-1) ?? null, type);
  return branches.length > 0 ? `CASE ${branches.join(' ')} ELSE ${last} END` : last;
}
