/** The names of a CSV file's columns, and how a schema's columns are found among them. */
import type { CsvDialect } from '../../schema/csv-options.js';
import { DataError } from '../../schema/errors.js';
import { suggest } from '../../schema/suggest.js';
import type { StructType } from '../../schema/types.js';
import { firstFields } from './csv-syntax.js';

/** Files that follow one another and have the same header. */
export interface Group {
  readonly files: string[];
  readonly names: readonly string[];
}

/** As in Spark, a blank name becomes `_c2`, and names that repeat get their positions appended. */
function columnNames(names: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const name of names) {
    counts.set(name.toLowerCase(), (counts.get(name.toLowerCase()) ?? 0) + 1);
  }
  const repeats = (name: string): boolean => counts.get(name.toLowerCase()) !== 1;
  const numbered = names.map((name, position) =>
    name === '' ? `_c${position}` : repeats(name) ? `${name}${position}` : name,
  );
  return numbered.some((name, position) => name !== names[position])
    ? columnNames(numbered)
    : numbered;
}

/** Files that have no header are one group, whose `names` are empty if all lines are blank. */
export async function groupFiles(files: string[], dialect: CsvDialect): Promise<Group[]> {
  const groups: Group[] = [];
  for (const path of files) {
    const fields = await firstFields(path, dialect);
    if (!fields) {
      continue;
    }
    if (!dialect.header) {
      return [{ files, names: columnNames(fields.map(() => '')) }];
    }
    const [names, last] = [columnNames(fields), groups.at(-1)];
    if (last && JSON.stringify(last.names) === JSON.stringify(names)) {
      last.files.push(path);
    } else {
      groups.push({ files: [path], names });
    }
  }
  return dialect.header || files.length === 0 ? groups : [{ files, names: [] }];
}

export function positionsIn(
  { files, names }: Group,
  schema: StructType,
  declared: boolean,
): number[] {
  const plain = (name: string): string => name.trim().toLowerCase();
  const positions = schema.fields.map(({ name }) => {
    const position = names.includes(name)
      ? names.indexOf(name)
      : names.map(plain).indexOf(plain(name));
    if (position < 0) {
      throw new DataError('SCHEMA_MISMATCH', `${files[0]}:1: the header has no column "${name}"`, {
        hint: suggest(name, names, 'columns'),
      });
    }
    return position;
  });
  const extra = declared ? undefined : names.find((_, position) => !positions.includes(position));
  if (extra !== undefined) {
    throw new DataError(
      'SCHEMA_MISMATCH',
      `${files[0]}:1: the column "${extra}" is not in the files before it`,
      {
        hint: 'Declare a schema with the columns that you want.',
      },
    );
  }
  return positions;
}
