/** Puts the columns that files hold together with those that their paths give. */
import type { ColumnOrigin, FileSet } from '../../plan/scan.js';
import { OptionError } from '../../schema/options.js';
import { StringType, StructField, StructType } from '../../schema/types.js';
import type { InputFile } from './input-file.js';
import type { PartitionColumn } from './partition-folders.js';

export type Columns = Pick<FileSet, 'schema' | 'origins'>;

function isNamed(name: string): (field: StructField) => boolean {
  return (field) => field.name.toLowerCase() === name.toLowerCase();
}

/** The declared columns that are to be found in the files. */
export function withoutPartitions(
  declared: StructType,
  partitions: readonly PartitionColumn[],
): StructType {
  return partitions.length === 0
    ? declared
    : new StructType(
        declared.fields.filter((field) => partitions.every((column) => column.field !== field)),
      );
}

/** As in Spark, a folder's column comes last, or takes the place of a stored one of its name. */
export function withPartitions(
  stored: readonly StructField[],
  partitions: readonly PartitionColumn[],
  note: (text: string) => void,
): Columns {
  const fields = [...stored];
  const origins = stored.map((_, position): ColumnOrigin => ({ position }));
  for (const { field, values } of partitions) {
    const found = stored.findIndex(isNamed(field.name));
    if (found >= 0) {
      note(`column "${field.name}" is taken from the names of the folders, not from the files`);
    }
    const position = found >= 0 ? found : fields.length;
    fields[position] = field;
    origins[position] = { values };
  }
  return { schema: new StructType(fields), origins };
}

export function withFileName(
  { schema, origins }: Columns,
  name: string,
  files: readonly InputFile[],
): Columns {
  if (schema.fields.some(isNamed(name))) {
    throw new OptionError(
      'fileNameColumn',
      `fileNameColumn is "${name}", and there is a column of that name already`,
      'Choose another name, and leave it out of a declared schema.',
    );
  }
  return {
    schema: new StructType([...schema.fields, new StructField(name, StringType, false)]),
    origins: [...origins, { values: files.map((file) => file.name) }],
  };
}
