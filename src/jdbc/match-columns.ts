import { AnalysisError } from '../schema/errors.js';
import { suggest } from '../schema/suggest.js';
import { repeatedName } from '../schema/type-traits.js';
import type { StructType } from '../schema/types.js';
import type { Column } from './column.js';

export function requireDistinctColumns(names: readonly string[], place: string): void {
  if (names.length === 0) {
    throw new AnalysisError('EMPTY_SCHEMA', `${place}: there are no columns`);
  }
  const repeated = repeatedName(names);
  if (repeated !== undefined) {
    throw new AnalysisError(
      'COLUMN_ALREADY_EXISTS',
      `${place}: two columns are named "${repeated}"`,
      {
        hint: 'Give one of them another name.',
      },
    );
  }
}

/** Case is ignored, as in Spark, unless a name matches exactly. */
export function namedAlike<Named extends { readonly name: string }>(
  name: string,
  candidates: readonly Named[],
): Named[] {
  const alike = candidates.filter((each) => each.name.toLowerCase() === name.toLowerCase());
  const same = alike.filter((each) => each.name === name);
  return same.length > 0 ? same : alike;
}

/** The column for each field. */
export function matchColumns(
  schema: StructType,
  columns: readonly Column[],
  place: string,
): Column[] {
  return schema.fields.map(({ name }) => {
    const matches = namedAlike(name, columns);
    if (matches.length !== 1) {
      const problem = matches.length === 0 ? 'there is no column' : 'several columns match';
      const names = columns.map((column) => column.name);
      throw new AnalysisError('COLUMN_NOT_DEFINED_IN_TABLE', `${place}: ${problem} "${name}"`, {
        hint: suggest(name, names, 'columns'),
      });
    }
    return matches[0];
  });
}
