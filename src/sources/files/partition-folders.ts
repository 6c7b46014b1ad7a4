/** Finds the columns that `key=value` folders stand for, as Spark does. */
import { basename, dirname, sep } from 'node:path';
import { AnalysisError } from '../../schema/errors.js';
import { OptionError } from '../../schema/options.js';
import { repeatedName } from '../../schema/type-traits.js';
import type { StructField, StructType } from '../../schema/types.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import type { Value } from '../../schema/values/value.js';
import type { ListedFile } from './input-file.js';
import { requireNoFolders } from './listing.js';
import { inferredField, partitionValue, unescapeName } from './partition-values.js';

export interface PartitionColumn {
  readonly field: StructField;
  /** One for each file. */
  readonly values: readonly Value[];
}

interface Layout {
  readonly file: string;
  /** The folder that holds the outermost `key=value` folder. */
  readonly table: string;
  readonly names: readonly string[];
  /** As they stand in the path. */
  readonly texts: readonly string[];
}

function layoutOf({ name: file, root }: ListedFile, basePath: string | undefined): Layout {
  if (basePath !== undefined && !`${root}${sep}`.startsWith(basePath.replace(/\/?$/, sep))) {
    throw new OptionError(
      'basePath',
      `${file} is not read through its basePath, ${basePath}`,
      'Give a folder that holds every path of the read.',
    );
  }
  const names: string[] = [];
  const texts: string[] = [];
  let folder = dirname(file);
  for (; folder.length > (basePath ?? root).length; folder = dirname(folder)) {
    const pair = /^([^=]+)=(.*)$/s.exec(basename(folder));
    if (pair) {
      names.unshift(unescapeName(pair[1]));
      texts.unshift(pair[2]);
    } else if (names.length > 0) {
      break;
    }
  }
  return { file, table: folder, names, texts };
}

function requireOneLayout(model: Layout, layouts: readonly Layout[]): void {
  const keysOf = ({ names }: Layout): string => names.join(', ') || 'none';
  const unlike = layouts.find(
    (layout) => keysOf(layout).toLowerCase() !== keysOf(model).toLowerCase(),
  );
  if (unlike) {
    throw new AnalysisError(
      'CONFLICTING_PARTITION_COLUMN_NAMES',
      `The key=value folders differ: ${model.file} has ${keysOf(model)}, but ${unlike.file} has ${keysOf(unlike)}`,
      { hint: 'Read them apart, or set recursiveFileLookup to read them without those columns.' },
    );
  }
  const apart = layouts.find(({ table }) => table !== model.table);
  if (apart) {
    throw new AnalysisError(
      'CONFLICTING_DIRECTORY_STRUCTURES',
      `There are key=value folders in both ${model.table} and ${apart.table}`,
      { hint: 'If they are parts of one table, set basePath to its folder. Or read them apart.' },
    );
  }
  const repeated = repeatedName(model.names);
  if (repeated !== undefined) {
    throw new AnalysisError(
      'COLUMN_ALREADY_EXISTS',
      `The path ${model.file} gives the column "${repeated}" twice`,
      { hint: 'Read from a folder further down, or set recursiveFileLookup.' },
    );
  }
}

export function partitionColumns(
  files: readonly ListedFile[],
  basePath: string | undefined,
  declared: StructType | undefined,
  zone: TimeZone,
): PartitionColumn[] {
  const layouts = files.map((file) => layoutOf(file, basePath));
  const model = layouts.find(({ names }) => names.length > 0);
  if (!model) {
    requireNoFolders(files, 'Set recursiveFileLookup');
    return [];
  }
  requireOneLayout(model, layouts);
  return model.names.map((name, position) => {
    const texts = layouts.map((layout) => layout.texts[position]);
    const field =
      declared?.fields.find((each) => each.name.toLowerCase() === name.toLowerCase()) ??
      inferredField(name, new Set(texts));
    const known = new Map<string, Value>();
    texts.forEach((text, index) => {
      if (!known.has(text)) {
        known.set(text, partitionValue(text, field, zone, dirname(layouts[index].file)));
      }
    });
    return { field, values: texts.map((text) => known.get(text) as Value) };
  });
}
