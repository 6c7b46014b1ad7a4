import { DataError } from '../../../../schema/errors.js';
import type { ArrayType, StructType } from '../../../../schema/types.js';
import type { Value } from '../../../../schema/values/value.js';
import { packStruct } from '../../compile/literals.js';
import { sqlType } from '../../types.js';
import { positionZero } from '../access.js';
import { capturing, each, keep, unlessNull } from '../binding.js';
import { failIf, javascript } from '../rule.js';
import type { Rule, Rules, Site } from '../rule.js';
import { LONGEST_ARRAY, tooLong } from './length.js';

/** `body` of the elements at each position of the lists. The shorter ones are filled with NULL. */
export function zipped(
  site: Site,
  lists: readonly string[],
  body: (items: string[]) => string,
): string {
  const positions = `generate_series(1, greatest(${lists.map((list) => `len(${list})`).join(', ')}))`;
  return unlessNull(
    lists,
    each(site, positions, (position) => body(lists.map((list) => `${list}[${position}]`))),
  );
}

const insert: Rule = (site) => {
  const [array, position, element] = site.args;
  const blank = `[CAST(NULL AS ${sqlType(site.operands[2].type)})]`;
  const before = `CASE WHEN ${position} > 0 THEN ${position} - 1 ELSE len(${array}) + ${position} + 1 END`;
  const parts = [
    `list_slice(${array}, 1, greatest(${before}, 0))`,
    `repeat(${blank}, greatest(${before} - len(${array}), 0))`,
    `[${element}]`,
    `repeat(${blank}, greatest(-(${before}), 0))`,
    `list_slice(${array}, greatest(${before}, 0) + 1, len(${array}))`,
  ];
  const checked = failIf(
    { ...site, operands: [site.operands[1]] },
    `${position} = 0 OR abs(CAST(${position} AS BIGINT)) > ${LONGEST_ARRAY}`,
    (given: number) => (given === 0 ? positionZero() : tooLong(Math.abs(given))),
    `list_concat(${parts.join(', ')})`,
  );
  return unlessNull([array, position], checked);
};

function badSlice(_: Value[], start: number, length: number): DataError {
  return new DataError(
    'INVALID_PARAMETER_VALUE',
    start === 0
      ? 'A slice cannot start at 0: the first element is at 1, and the last at -1'
      : `The length of a slice cannot be negative, but is ${length}`,
  );
}

const slice: Rule = (site) => {
  const [array, start, length] = site.args;
  const first = `CASE WHEN ${start} < 0 THEN len(${array}) + ${start} + 1 ELSE ${start} END`;
  const part = `CASE WHEN ${first} < 1 THEN [] ELSE list_slice(${array}, ${first}, ${first} + ${length} - 1) END`;
  return unlessNull(site.args, failIf(site, `${start} = 0 OR ${length} < 0`, badSlice, part));
};

const reverse: Rule = (site) => {
  const {
    builder,
    args: [value],
    operands,
    type,
  } = site;
  if (type.kind === 'array') {
    return `list_reverse(${value})`;
  }
  if (type.kind === 'binary') {
    return javascript((bytes: Uint8Array) => bytes.toReversed())(site);
  }
  // DuckDB keeps a letter together with its accents, and Spark reverses code points.
  return builder.withFallback(
    `CASE WHEN strlen(${value}) = length(${value}) THEN reverse(${value}) END`,
    (text: string) => [...text].reverse().join(''),
    operands,
    type,
  );
};

function shuffle(values: readonly Value[]): Value[] {
  const shuffled = [...values];
  for (let last = shuffled.length - 1; last > 0; last--) {
    const other = Math.floor(Math.random() * (last + 1));
    [shuffled[last], shuffled[other]] = [shuffled[other], shuffled[last]];
  }
  return shuffled;
}

export const building: Rules = {
  array_append: ({ args: [array, element] }) => `(${array} || [${element}])`,
  array_prepend: ({ args: [array, element] }) => `([${element}] || ${array})`,
  array_insert: insert,
  array_remove: capturing((site) => {
    const [array, element] = site.args;
    return unlessNull(
      [element],
      keep(site, array, (item) => `${item} IS DISTINCT FROM ${element}`),
    );
  }),
  array_compact: (site) => keep(site, site.args[0], (item) => `${item} IS NOT NULL`),
  array_repeat: (site) => {
    const [element, count] = site.args;
    return failIf(
      { ...site, operands: [site.operands[1]] },
      `${count} > ${LONGEST_ARRAY}`,
      tooLong,
      unlessNull([count], `repeat([${element}], greatest(${count}, 0))`),
    );
  },
  arrays_zip: capturing((site) => {
    const struct = (site.type as ArrayType).elementType as StructType;
    return site.args.length > 0
      ? zipped(site, site.args, (items) => packStruct(struct, items))
      : '[]';
  }),
  flatten: ({ args: [arrays] }) =>
    `CASE WHEN list_count(${arrays}) = len(${arrays}) THEN flatten(${arrays}) END`,
  slice,
  reverse,
  shuffle: javascript(shuffle, { volatile: true }),
};
