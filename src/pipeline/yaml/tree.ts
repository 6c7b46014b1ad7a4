/** A YAML document in which every value knows its place. */
import { nearest, suggest } from '../../schema/suggest.js';
import { Mistake } from '../errors.js';
import type { Position } from '../errors.js';

/** It stays text, as Spark's options do, so that `007` and `1.10` arrive as they were written. */
export interface Scalar {
  readonly kind: 'scalar';
  readonly position: Position;
  readonly text: string;
  /** Written without quotes. */
  readonly isPlain: boolean;
  /** Where a character of the text stands in the file. */
  positionAt(offset: number): Position;
}

export interface Entry {
  readonly key: Scalar;
  readonly value: Tree;
}

export type Tree =
  | Scalar
  | { readonly kind: 'empty'; readonly position: Position }
  | { readonly kind: 'list'; readonly position: Position; readonly items: readonly Tree[] }
  | { readonly kind: 'map'; readonly position: Position; readonly entries: readonly Entry[] };

const KIND_NAMES = { scalar: 'a single value', empty: 'empty', list: 'a list', map: 'a map' };

function wrongKind(tree: Tree, what: string, wanted: Tree['kind']): Mistake {
  return new Mistake(
    tree.position,
    `${what} must be ${KIND_NAMES[wanted]}, but it is ${KIND_NAMES[tree.kind]}`,
  );
}

export function scalarOf({ key, value }: Entry): Scalar {
  if (value.kind !== 'scalar') {
    throw wrongKind(value, `"${key.text}"`, 'scalar');
  }
  return value;
}

export function itemsOf({ key, value }: Entry): readonly Tree[] {
  if (value.kind !== 'list') {
    throw wrongKind(value, `"${key.text}"`, 'list');
  }
  return value.items;
}

/** The items of a list, or the one value that stands in its place. */
export function scalarsOf({ key, value }: Entry): Scalar[] {
  const items = value.kind === 'list' ? value.items : [value];
  return items.map((item) => scalarOf({ key, value: item }));
}

export function entriesOf(tree: Tree, what: string): readonly Entry[] {
  if (tree.kind !== 'map' && tree.kind !== 'empty') {
    throw wrongKind(tree, what, 'map');
  }
  return tree.kind === 'map' ? tree.entries : [];
}

export function entryNamed(entries: readonly Entry[], name: string): Entry | undefined {
  return entries.find(({ key }) => key.text === name);
}

export class UnknownKey extends Mistake {
  /** The known key that is nearest to it, if one is near. */
  readonly meant: string | undefined;

  constructor(
    readonly key: Scalar,
    known: readonly string[],
    owner: string,
  ) {
    super(key.position, `${owner} has no key "${key.text}"`, suggest(key.text, known, 'keys'));
    this.meant = nearest(key.text, known).at(0);
  }
}

export function requireKnownKeys(
  entries: readonly Entry[],
  known: readonly string[],
  owner: string,
): void {
  const unknown = entries.find(({ key }) => !known.includes(key.text));
  if (unknown) {
    throw new UnknownKey(unknown.key, known, owner);
  }
}

/** For names that ignore case, which YAML itself tells apart. */
export function requireDistinctKeys(entries: readonly Entry[]): void {
  const seen = new Map<string, Scalar>();
  for (const { key } of entries) {
    const first = seen.get(key.text.toLowerCase());
    if (first) {
      throw new Mistake(
        key.position,
        `The name "${key.text}" is already used in line ${first.position.line}`,
        'Rename or remove one of the two. Upper and lower case count as the same.',
      );
    }
    seen.set(key.text.toLowerCase(), key);
  }
}

/** Its values, without the keys of maps. */
export function scalarsIn(tree: Tree): Scalar[] {
  switch (tree.kind) {
    case 'scalar':
      return [tree];
    case 'empty':
      return [];
    case 'list':
      return tree.items.flatMap(scalarsIn);
    case 'map':
      return tree.entries.flatMap(({ value }) => scalarsIn(value));
  }
}

export function plainData(tree: Tree, textOf: (scalar: Scalar) => string): unknown {
  switch (tree.kind) {
    case 'scalar':
      return textOf(tree);
    case 'empty':
      return null;
    case 'list':
      return tree.items.map((item) => plainData(item, textOf));
    case 'map':
      return Object.fromEntries(
        tree.entries.map(({ key, value }) => [key.text, plainData(value, textOf)]),
      );
  }
}
