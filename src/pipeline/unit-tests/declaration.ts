/** The key `tests`. Every run reads it, so this looks at neither the rows nor their files. */
import { dirname } from 'node:path';
import { flag } from '../../schema/options.js';
import { absolutePath } from '../../sources/files/paths.js';
import { checkedAt, Mistake } from '../errors.js';
import type { Scope } from '../scope.js';
import {
  entriesOf,
  entryNamed,
  itemsOf,
  requireDistinctKeys,
  requireKnownKeys,
  scalarOf,
  scalarsOf,
} from '../yaml/tree.js';
import type { Entry, Scalar, Tree } from '../yaml/tree.js';
import { expectedOptions, givenOptions, testOptions } from './options.js';

/** A list, or a file by its absolute path. */
export type WrittenRows = Extract<Tree, { kind: 'list' | 'scalar' }>;

export interface Given {
  readonly source: Scalar;
  readonly schema: Scalar | undefined;
  readonly rows: WrittenRows;
}

export interface Expected {
  readonly node: Scalar;
  readonly rows: WrittenRows | undefined;
  readonly isOrdered: boolean;
  /** The names of the expectations that are not met. */
  readonly fails: readonly Scalar[] | undefined;
}

export interface UnitTest {
  readonly name: Scalar;
  readonly parameters: ReadonlyMap<string, string>;
  readonly at: string | undefined;
  readonly given: readonly Given[];
  readonly expected: readonly Expected[];
}

function rowsOf({ key, value }: Entry, scope: Scope): WrittenRows {
  if (value.kind === 'list') {
    return value;
  }
  if (value.kind !== 'scalar') {
    throw new Mistake(
      key.position,
      `"${key.text}" needs a list of rows, or the path of a file`,
      'Start each row with a dash, or write [] for no rows.',
    );
  }
  const path = checkedAt(value.position, () => absolutePath(value.text, dirname(scope.file)));
  return { ...value, text: path };
}

/** Rows alone are short for a map with `rows`. */
function keysOf({ key, value }: Entry, shape: object): (name: string) => Entry | undefined {
  if (value.kind !== 'map') {
    return (name) => (name === 'rows' ? { key, value } : undefined);
  }
  const known = Object.keys(shape);
  if (!value.entries.some((entry) => known.includes(entry.key.text))) {
    throw new Mistake(
      value.position,
      `"${key.text}" needs a list of rows, or a map with ${known.join(', ')}`,
      'Start each row with a dash.',
    );
  }
  requireKnownKeys(value.entries, known, `"${key.text}"`);
  return (name) => entryNamed(value.entries, name);
}

function readGiven(entry: Entry, scope: Scope): Given {
  const [schema, rows] = ['schema', 'rows'].map(keysOf(entry, givenOptions.shape));
  return {
    source: entry.key,
    schema: schema && scalarOf(schema),
    rows: rowsOf(rows ?? entry, scope),
  };
}

function isSet(entry: Entry | undefined): boolean {
  const { data } = flag.safeParse(entry ? scalarOf(entry).text : false);
  if (data === undefined) {
    throw new Mistake(entry?.value.position, `"${entry?.key.text}" must be true or false`);
  }
  return data;
}

function readExpected(entry: Entry, scope: Scope): Expected {
  const [rows, ordered, fails] = ['rows', 'ordered', 'fails'].map(
    keysOf(entry, expectedOptions.shape),
  );
  return {
    node: entry.key,
    rows: fails && !rows ? undefined : rowsOf(rows ?? entry, scope),
    isOrdered: isSet(ordered),
    fails: fails && scalarsOf(fails),
  };
}

function readUnitTest(item: Tree, scope: Scope): UnitTest {
  const entries = entriesOf(item, 'A test');
  requireKnownKeys(entries, Object.keys(testOptions.shape), 'A test');
  const [params, given, expected] = ['params', 'given', 'expect'].map((key) => {
    const entry = entryNamed(entries, key);
    return entry ? entriesOf(entry.value, `"${key}"`) : [];
  });
  const name = entryNamed(entries, 'name');
  if (!name) {
    throw new Mistake(item.position, 'A test needs name:', 'Say there what it shows.');
  }
  if (expected.length === 0) {
    throw new Mistake(
      item.position,
      'The test expects nothing, so it could not fail',
      'Add expect:, with the name of a transform and its rows.',
    );
  }
  requireDistinctKeys(given);
  requireDistinctKeys(expected);
  const at = entryNamed(entries, 'at');
  return {
    name: scalarOf(name),
    parameters: new Map(params.map((entry) => [entry.key.text, scalarOf(entry).text])),
    at: at && scalarOf(at).text,
    given: given.map((entry) => readGiven(entry, scope)),
    expected: expected.map((entry) => readExpected(entry, scope)),
  };
}

export function readUnitTests(entry: Entry | undefined, scope: Scope): UnitTest[] {
  const items = entry && entry.value.kind !== 'empty' ? itemsOf(entry) : [];
  return items.map((item) => readUnitTest(item, scope));
}
