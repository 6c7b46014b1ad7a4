/** Keeps parts that carry their own schema from joining a folder that no reader could then take whole. */
import { DataError } from '../../schema/errors.js';
import { flag } from '../../schema/options.js';
import { sameType } from '../../schema/type-traits.js';
import type { DataType, StructType } from '../../schema/types.js';
import { compare, explained, merged } from '../../sources/files/schema-clash.js';
import type { Clash } from '../../sources/files/schema-clash.js';

export const mergeSchemaOption = flag
  .default(false)
  .describe(
    'Whether appended rows may have other columns than the folder. Readers then need mergeSchema too.',
  );

function mismatchError({ label, wanted, found }: Clash, part: string): DataError {
  const described = (type: DataType | undefined): string => type?.simpleString() ?? 'missing';
  return new DataError(
    'SCHEMA_MISMATCH',
    `Column "${label}" is ${described(found)} in the new rows, but ${described(wanted)} in ${part}`,
    {
      hint:
        wanted && found
          ? 'Cast it, or declare the schema of its source, or overwrite the whole folder.'
          : 'Select the same columns, or set mergeSchema here and where the folder is read.',
    },
  );
}

/** @param added The new rows' schema, as it will be read back. */
export function requireJoinable(
  old: StructType,
  added: StructType,
  part: string,
  mergeSchema: boolean,
): void {
  const leeway = { mayLack: false, mayExceed: false, takes: sameType };
  explained<unknown>(
    () => (mergeSchema ? merged(old, added, []) : compare(added, old, [], leeway)),
    (clash) => mismatchError(clash, part),
  );
}
