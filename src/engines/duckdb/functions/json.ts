import { jsonTextReader } from '../../../plan/functions/json/reader.js';
import { jsonTextWriter } from '../../../plan/functions/json/writer.js';
import type { OptionMap } from '../../../plan/functions/text-formats/options.js';
import {
  elementCount,
  fieldNames,
  fieldValues,
  parseJsonPath,
  valueAtPath,
} from '../../../schema/json/extract.js';
import type { JsonPath } from '../../../schema/json/extract.js';
import { DEEPEST_NESTING } from '../../../schema/json/tokens.js';
import { containsType, isTimestamp } from '../../../schema/type-traits.js';
import type { DataType } from '../../../schema/types.js';
import { quoteText } from '../compile/literals.js';
import { EVALUATE_ONCE } from '../compile/sql-builder.js';
import { jsonText } from '../files/value-text.js';
import { rememberLast } from './remember-last.js';
import { javascript, javascriptFor } from './rule.js';
import type { Rule, Rules } from './rule.js';

/** DuckDB also takes a comma before a closing bracket, NaN and Infinity. */
const LAX_JSON = String.raw`,\s*[\]}]|[:,\[]\s*-?(?i:nan|inf)`;
/** DuckDB writes these as Spark does. It is otherwise with fractions and nested values. */
const PLAIN_VALUE = String.raw`".*|true|false|0|-?[1-9]\d{0,17}`;

/** The path as DuckDB spells it, if it has only plain names and small indexes. */
function nativePath(path: JsonPath | undefined): string | undefined {
  const steps = path?.map((step) => {
    if (typeof step === 'string') {
      return /^[\p{L}\p{N}_ -]+$/u.test(step) ? `."${step}"` : undefined;
    }
    return typeof step === 'number' && step < 2 ** 31 ? `[${step}]` : undefined;
  });
  return steps?.length && !steps.includes(undefined) ? `$${steps.join('')}` : undefined;
}

const getJsonObject: Rule = ({ args: [text], operands, type, builder }) => {
  const pathOf = rememberLast(parseJsonPath);
  const extract = (json: string, pathText: string): string | null => {
    const path = pathOf(pathText);
    return path ? valueAtPath(json, path) : null;
  };
  const { value } = operands[1];
  const path = typeof value === 'string' ? nativePath(pathOf(value)) : undefined;
  if (path === undefined) {
    return EVALUATE_ONCE + builder.javascript(extract, operands, type);
  }
  // Spark rejects deeper nesting, and it could overflow DuckDB's stack.
  const isShallow = `CASE WHEN strlen(${text}) <= ${2 * DEEPEST_NESTING} THEN true
    ELSE strlen(${text}) - strlen(replace(replace(${text}, '[', ''), '{', '')) <= ${DEEPEST_NESTING} END`;
  const found = `${EVALUATE_ONCE}CASE WHEN ${isShallow} AND NOT regexp_matches(${text}, '${LAX_JSON}')
    THEN json_extract(CASE WHEN json_valid(${text}) THEN ${text} END, ${quoteText(path)}) END`;
  const fast = builder.share(
    [found],
    ([json]) =>
      `CASE WHEN regexp_full_match(${json}, '${PLAIN_VALUE}') THEN json_extract_string(${json}, '$') END`,
  );
  return EVALUATE_ONCE + builder.withFallback(fast, extract, operands, type);
};

/** The file sink keeps microseconds, and spells tiny decimals and the keys of maps plainly. */
function differsInFiles(type: DataType): boolean {
  return (
    isTimestamp(type) ||
    (type.kind === 'decimal' && type.scale > 6) ||
    (type.kind === 'map' && type.keyType.kind !== 'string')
  );
}

const toJson: Rule = ({ operands, type, builder }) => {
  const [value] = operands;
  const options = operands[1].value as OptionMap;
  if (options.size === 0 && !containsType(value.type, differsInFiles)) {
    return jsonText(builder, value.sql, value.type, { skipNulls: true, patterns: {} });
  }
  const write = jsonTextWriter(value.type, options, builder.zone);
  return EVALUATE_ONCE + builder.javascript(write, operands, type);
};

function jsonTuple(text: string | null, ...names: (string | null)[]): (string | null)[][] {
  return [(text === null ? null : fieldValues(text, names)) ?? names.map(() => null)];
}

export const json: Rules = {
  from_json: javascriptFor(({ operands: [, options], type, builder }) =>
    jsonTextReader(type, options.value as OptionMap, builder.zone),
  ),
  to_json: toJson,
  get_json_object: getJsonObject,
  json_tuple: javascript(jsonTuple, { takesNulls: true }),
  json_array_length: javascript(elementCount),
  json_object_keys: javascript(fieldNames),
};
