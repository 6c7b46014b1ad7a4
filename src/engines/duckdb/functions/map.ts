import type { Typed } from '../../../plan/typed.js';
import { DataError } from '../../../schema/errors.js';
import { quoteValue } from '../../../schema/misfit.js';
import { containsType, isFloating } from '../../../schema/type-traits.js';
import { ArrayType } from '../../../schema/types.js';
import type { DataType, MapType } from '../../../schema/types.js';
import { equalityKey } from '../../../schema/values/comparison.js';
import type { Value } from '../../../schema/values/value.js';
import { packStruct, structField } from '../compile/literals.js';
import { withoutNegativeZero } from '../compile/ordering.js';
import { sortedPositions } from './array/sorting.js';
import { each, unlessNull } from './binding.js';
import { failIf, native } from './rule.js';
import type { Rules, Site } from './rule.js';

/** The position of the first key that is NULL or repeats an earlier one, or -1. */
function badKeyAt(keys: readonly Value[]): number {
  const seen = new Set<unknown>();
  return keys.findIndex((key) => key === null || seen.size === seen.add(equalityKey(key)).size);
}

function refuseKeys(keys: Value[]): never {
  const key = keys[badKeyAt(keys)];
  if (key === null) {
    throw new DataError('NULL_MAP_KEY', 'The key of a map cannot be NULL', {
      hint: 'Leave such entries out, or replace the NULL with coalesce.',
    });
  }
  throw new DataError('DUPLICATED_MAP_KEY', `A map cannot have the key ${quoteValue(key)} twice`, {
    hint: 'Leave out one of the entries first.',
  });
}

/** A map of the call's type from two lists of one length. DuckDB's own errors do not name the key. */
export function checkedMap(site: Site, keyList: string, values: string): string {
  const { builder, type } = site;
  const { keyType } = type as MapType;
  return builder.share([keyList], ([keys]) => {
    const refusal = builder.javascript(
      refuseKeys,
      [{ sql: keys, type: new ArrayType(keyType) }],
      type,
    );
    const isNumber = isFloating(keyType);
    const normal = isNumber ? withoutNegativeZero(builder, keys, new ArrayType(keyType)) : keys;
    // list_unique counts each NaN by itself.
    const counted = isNumber ? `CAST(${normal} AS VARCHAR[])` : keys;
    return `CASE WHEN list_unique(${counted}) < len(${keys}) THEN ${refusal} ELSE map(${normal}, ${values}) END`;
  });
}

function areGoodConstants(keys: Typed): boolean {
  if (keys.kind !== 'call' || keys.name !== 'array') {
    return false;
  }
  const values = keys.args.map((key) =>
    key.kind === 'constant' && !isFloating(key.type) ? key.value : null,
  );
  return badKeyAt(values) < 0;
}

function unequalLengths(keys: Value[], values: Value[]): DataError {
  return new DataError(
    'INVALID_VALUE',
    `A map needs a value for each key, but there are ${keys.length} keys and ${values.length} values`,
  );
}

function sortedMaps(site: Site, value: string, type: DataType): string {
  if (!containsType(type, ({ kind }) => kind === 'map')) {
    return value;
  }
  if (type.kind === 'array') {
    return each(site, value, (item) => sortedMaps(site, item, type.elementType));
  }
  if (type.kind === 'struct') {
    const fields = type.fields.map(({ dataType }, at) =>
      sortedMaps(site, structField(value, at), dataType),
    );
    return unlessNull([value], packStruct(type, fields));
  }
  const { keyType, valueType } = type as MapType;
  const order = sortedPositions(site, `map_keys(${value})`, keyType, 'ASC', 'FIRST');
  const values = sortedMaps(site, `map_values(${value})`, new ArrayType(valueType));
  return `map(list_select(map_keys(${value}), ${order}), list_select(${values}, ${order}))`;
}

export const map: Rules = {
  map_from_arrays: (site) => {
    const [keys, values] = site.args;
    const built = areGoodConstants(site.given[0])
      ? `map(${keys}, ${values})`
      : checkedMap(site, keys, values);
    return unlessNull(
      site.args,
      failIf(site, `len(${keys}) <> len(${values})`, unequalLengths, built),
    );
  },
  map_from_entries: (site) => {
    const [entries] = site.args;
    const [keys, values] = [0, 1].map((at) =>
      each(site, entries, (entry) => structField(entry, at)),
    );
    return `CASE WHEN list_count(${entries}) = len(${entries}) THEN ${checkedMap(site, keys, values)} END`;
  },
  map_concat: (site) => {
    const [keys, values] = ['map_keys', 'map_values'].map(
      (part) => `flatten([${site.args.map((given) => `${part}(${given})`).join(', ')}])`,
    );
    return unlessNull(site.args, checkedMap(site, keys, values));
  },
  sort_maps: (site) => sortedMaps(site, site.args[0], site.type),
  map_entries: native('map_entries'),
  map_keys: native('map_keys'),
  map_values: native('map_values'),
};
