/** How SQL reads JSON records under a schema. */
import { bound, lambda } from '../../../engines/spark/compile/lambdas.js';
import { literalSql, structSql } from '../../../engines/spark/compile/literals.js';
import { quoteText } from '../../../engines/spark/compile/text.js';
import { isFloating, isIntegral, isNested } from '../../../schema/type-traits.js';
import type { ArrayType, DataType, MapType, StructType } from '../../../schema/types.js';
import { plainName } from '../../files/columns.js';
import { standInFinder } from '../../json/keys.js';
import { EPOCH_SECONDS } from '../../json/leaves.js';
import type { JsonOptions } from '../../json/options.js';
import { givenStyle } from '../../spelling/options.js';
import type { Records } from '../records.js';
import type { Reading } from '../sifting.js';
import { instantText, respelledSql } from '../spellings.js';
import { allOf, Layers, matches, textList } from '../sql.js';
import { fitsSql, trimmed, valueSql } from '../values.js';
import { isStandard, itemsOf, keysOf, membersOf, objectIn, textOf } from './syntax.js';

interface Rules extends JsonOptions {
  /** Keys that are known to be read for fields of a slightly different name. */
  readonly standIns: readonly string[];
}

/** Reads a value as it is written, or NULL for one that is missing. */
interface Converter {
  /** Each is given the result of the one before. */
  readonly steps: readonly ((input: string) => string)[];
  /** These two are given the result of the last. */
  readonly fits: (input: string) => string;
  readonly value: (input: string) => string;
}

function applied({ steps }: Converter, json: string, last: (input: string) => string): string {
  const from = (at: number, input: string): string =>
    at < steps.length ? bound(steps[at](input), (next) => from(at + 1, next)) : last(input);
  return from(0, json);
}

/** Numbers that mean something else than the same text in quotes. */
function numberRules(json: string, type: DataType, hasPattern: boolean): string {
  if (type.kind === 'timestamp' && !hasPattern) {
    const instant = instantText(`timestamp_seconds(try_cast(${json} AS BIGINT))`);
    return `IF(${matches(json, EPOCH_SECONDS.source)}, ${instant}, ${json})`;
  }
  if (isFloating(type)) {
    return `IF(${json} = '-0', '0', ${json})`;
  }
  return isIntegral(type)
    ? `IF(contains(${json}, '.') AND ${matches(json, String.raw`-?\d+\.0+`)}, substring_index(${json}, '.', 1), ${json})`
    : json;
}

/** From a text on. */
function textConverter(type: DataType, nullable: boolean, options: JsonOptions): Converter {
  const { timeZone } = options;
  const style = givenStyle(options, type);
  const standard = (text: string): string =>
    `CASE WHEN ${text} <> '' THEN ${respelledSql(text, style, timeZone !== undefined)} END`;
  // In a zone of its own, the client takes a blank for no time at all, and not for NULL.
  const keepsBlank =
    type.kind === 'binary' || (type.kind === 'timestamp' && timeZone !== undefined && !style);
  return {
    steps:
      type.kind === 'string' ? [] : [(text) => trimmed(text), ...(keepsBlank ? [] : [standard])],
    fits: (text) => fitsSql(text, type, nullable, timeZone),
    value: (text) => valueSql(text, type, timeZone),
  };
}

function leafConverter(type: DataType, nullable: boolean, options: JsonOptions): Converter {
  const ofText = textConverter(type, nullable, options);
  const rules = (json: string): string =>
    numberRules(json, type, givenStyle(options, type) !== undefined);
  return {
    ...ofText,
    steps: [...(rules('json') === 'json' ? [] : [rules]), textOf, ...ofText.steps],
  };
}

/** @param parts Gives the array, or the struct, that `fits` and `value` take. */
function nestedConverter(
  type: DataType,
  nullable: boolean,
  { parts, fits, value }: Pick<Converter, 'fits' | 'value'> & { parts: (json: string) => string },
): Converter {
  const opening = type.kind === 'array' ? '[' : '{';
  const tagged = (json: string): string =>
    `IF(${json} <> 'null', named_struct('isRight', startswith(${json}, '${opening}'), 'parts', ${parts(json)}), NULL)`;
  return {
    steps: [tagged],
    fits: (input) =>
      `IF(${input} IS NULL, ${nullable}, ${input}.isRight AND ${fits(`${input}.parts`)})`,
    value: (input) => `IF(${input} IS NULL, NULL, ${value(`${input}.parts`)})`,
  };
}

const allFit = (list: string, converter: Converter): string =>
  `forall(${list}, ${lambda((item) => applied(converter, item, converter.fits))})`;

const allValues = (list: string, converter: Converter): string =>
  `transform(${list}, ${lambda((item) => applied(converter, item, converter.value))})`;

const objectParts = (json: string): string =>
  `named_struct('keys', ${keysOf(json)}, 'members', ${membersOf(json)})`;

function arrayConverter(type: ArrayType, nullable: boolean, options: Rules): Converter {
  const element = converterOf(type.elementType, type.containsNull, options);
  return nestedConverter(type, nullable, {
    parts: itemsOf,
    fits: (items) => allFit(items, element),
    value: (items) => allValues(items, element),
  });
}

function mapConverter(type: MapType, nullable: boolean, options: Rules): Converter {
  if (isNested(type.keyType)) {
    const fits = (json: string): string => `(${nullable} AND coalesce(${json}, 'null') = 'null')`;
    return { steps: [], fits, value: () => literalSql(null, type) };
  }
  const key = textConverter(type.keyType, false, options);
  const member = converterOf(type.valueType, type.valueContainsNull, options);
  const keys = (parts: string): string => allValues(`${parts}.keys`, key);
  return nestedConverter(type, nullable, {
    parts: objectParts,
    fits: (parts) =>
      allOf([
        allFit(`${parts}.keys`, key),
        `size(array_distinct(${keys(parts)})) = size(${parts}.keys)`,
        allFit(`${parts}.members`, member),
      ]),
    value: (parts) => `map_from_arrays(${keys(parts)}, ${allValues(`${parts}.members`, member)})`,
  });
}

/** For each field its name, and the key that is read if that is missing. */
function keysFor(type: StructType, { standIns }: Rules): string[][] {
  const positionOf = standInFinder(type);
  return type.fields.map(({ name }, at) => [
    name,
    ...standIns.filter((key) => positionOf(key) === at).slice(0, 1),
  ]);
}

function memberAt(parts: string, keys: readonly string[]): string {
  const members = keys.map(
    (key) =>
      `get(${parts}.members, CAST(array_position(${parts}.keys, ${quoteText(key)}) AS INT) - 1)`,
  );
  return `coalesce(${members.join(', ')})`;
}

/** Any other key that differs from a missing one only in case or spaces is left to the client. */
function hasNoStandIns(parts: string, type: StructType, options: Rules): string {
  const names = type.fieldNames();
  const byForm = new Map(
    names.flatMap((name) =>
      [plainName(name), plainName(name).normalize('NFD')].map((form) => [form, name]),
    ),
  );
  const standsIn = lambda(
    (key) =>
      `coalesce(NOT array_contains(${parts}.keys, map(${textList([...byForm].flat())})[lower(${trimmed(key)})]), FALSE)`,
  );
  return names.length === 0
    ? 'TRUE'
    : `NOT exists(array_except(${parts}.keys, array(${textList(keysFor(type, options).flat())})), ${standsIn})`;
}

function structConverter(type: StructType, nullable: boolean, options: Rules): Converter {
  const fields = type.fields.map((field) => converterOf(field.dataType, field.nullable, options));
  const keys = keysFor(type, options);
  const each = (parts: string, use: 'fits' | 'value'): string[] =>
    fields.map((field, at) =>
      bound(memberAt(parts, keys[at]), (json) => applied(field, json, field[use])),
    );
  return nestedConverter(type, nullable, {
    parts: objectParts,
    fits: (parts) => allOf([hasNoStandIns(parts, type, options), ...each(parts, 'fits')]),
    value: (parts) => structSql(type, each(parts, 'value')),
  });
}

function converterOf(type: DataType, nullable: boolean, options: Rules): Converter {
  switch (type.kind) {
    case 'array':
      return arrayConverter(type, nullable, options);
    case 'map':
      return mapConverter(type, nullable, options);
    case 'struct':
      return structConverter(type, nullable, options);
    default:
      return leafConverter(type, nullable, options);
  }
}

const BLANK = [['blank', matches('text', String.raw`[ \t]*+`)]] as const;

/** A record is plain if it is one object in standard JSON, which is then the column `parts`. */
export function syntaxReading(records: Records, options: JsonOptions): Reading {
  return {
    records,
    passedOver: BLANK,
    parts: objectIn('text', options.maxDepth),
    layers: new Layers(),
    isPlain: isStandard('parts', options.allowNonNumericNumbers),
    values: [],
  };
}

export function readingOf(records: Records, schema: StructType, options: Rules): Reading {
  const layers = new Layers();
  const keys = keysFor(schema, options);
  const fields = schema.fields.map(({ dataType, nullable }, at) => {
    const { steps, fits, value } = converterOf(dataType, nullable, options);
    const json = layers.define('parts', (parts) => memberAt(parts, keys[at]));
    const last = steps.reduce((input, step) => layers.define(input, step), json);
    return { fits: fits(last), value: value(last) };
  });
  const object = layers.define('text', (text) => objectIn(text, options.maxDepth));
  return {
    records,
    passedOver: BLANK,
    parts: objectParts('text'),
    layers,
    isPlain: allOf([
      isStandard(object, options.allowNonNumericNumbers),
      hasNoStandIns('parts', schema, options),
      ...fields.map(({ fits }) => fits),
    ]),
    values: fields.map(({ value }) => value),
  };
}
