/** The names in a header, and how a schema's columns are found among them. */
import { DataError } from '../../schema/errors.js';
import { suggest } from '../../schema/suggest.js';

/** As in Spark, a blank name becomes `_c2`, and names that repeat get their positions appended. */
export function columnNames(names: readonly string[]): string[] {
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

/** A name as it is compared: without case, surrounding spaces, or the way its accents are stored. */
export function plainName(name: string): string {
  return name.trim().normalize().toLowerCase();
}

/**
 * Where each wanted column stands in a header.
 *
 * @param place The header's file and line.
 * @param declared Whether the user chose the columns, so that others may be left out.
 */
export function positionsIn(
  place: string,
  names: readonly string[],
  wanted: readonly string[],
  declared: boolean,
): number[] {
  const exact = new Map(names.map((name, position) => [name, position]));
  const plain = new Map(names.map((name, position) => [plainName(name), position]));
  const positions = wanted.map((name) => {
    const position = exact.get(name) ?? plain.get(plainName(name));
    if (position === undefined) {
      throw new DataError('SCHEMA_MISMATCH', `${place}: the header has no column "${name}"`, {
        hint: suggest(name, names, 'columns'),
      });
    }
    return position;
  });
  const used = new Set(positions);
  const extra = declared ? undefined : names.find((_, position) => !used.has(position));
  if (extra !== undefined) {
    throw new DataError(
      'SCHEMA_MISMATCH',
      `${place}: the column "${extra}" is not in the files before it`,
      { hint: 'Declare a schema with the columns that you want.' },
    );
  }
  return positions;
}
