/** Checks a record against a schema, and writes it anew in a form that the engine reads exactly. */
import { Misfit } from '../../schema/misfit.js';
import { isNested } from '../../schema/type-traits.js';
import type { ArrayType, DataType, MapType, StructType } from '../../schema/types.js';
import { equalityKey } from '../../schema/values/comparison.js';
import { patternHint } from '../spelling/hints.js';
import { standInFinder } from './keys.js';
import type { Leaves } from './leaves.js';
import { isObject, textOfJson } from './parse.js';
import type { Json, JsonObject } from './parse.js';

const NULL = 'null';

export interface Findings {
  /** The first value that did not fit. */
  misfit: Misfit | undefined;
  /** Set if the engine would misread the record as it is written. */
  isAltered: boolean;
}

export interface Conforming {
  readonly leaves: Leaves;
  /** Whether the keys that are written are the fields' positions. */
  readonly byPosition: boolean;
  readonly onStandIn: (key: string, name: string) => void;
}

/** Gives nothing for a value that does not fit. As in Spark, the struct around it keeps the rest. */
type Conformer = (json: Json, findings: Findings) => string | undefined;

function refuse(findings: Findings, misfit: () => Misfit): undefined {
  findings.misfit ??= misfit();
  return undefined;
}

function wrongType(json: Json, type: DataType, findings: Findings): undefined {
  const text = textOfJson(json);
  return refuse(findings, () => Misfit.of(text, type, patternHint(text, type)));
}

function standsTwice(): Misfit {
  return new Misfit('stands twice in the record', 'Keep one of its keys.');
}

/** Conforms a part of a value, which gets its name in the path of a misfit. */
function partConformer(
  type: DataType,
  nullable: boolean,
  conforming: Conforming,
): (name: string, json: Json, findings: Findings, isRepeated?: boolean) => string | undefined {
  const conform = conformerOf(type, conforming);
  return (name, json, findings, isRepeated) => {
    const earlier = findings.misfit;
    let text = isRepeated
      ? refuse(findings, standsTwice)
      : json === null
        ? NULL
        : conform(json, findings);
    text = text === NULL && !nullable ? refuse(findings, () => Misfit.missing()) : text;
    if (earlier === undefined) {
      findings.misfit?.in(name);
    }
    return text;
  };
}

function leafConformer(type: DataType, { leaves }: Conforming): Conformer {
  const { standardText, read, isPlainNumber } = leaves.of(type);
  return (json, findings) => {
    const text = standardText(json);
    const value = text === undefined ? undefined : read(text);
    if (value === undefined) {
      return wrongType(json, type, findings);
    }
    findings.isAltered ||=
      typeof json === 'object' ? !isPlainNumber(textOfJson(json)) : text !== String(json);
    return value === null ? NULL : JSON.stringify(text);
  };
}

function arrayConformer(type: ArrayType, conforming: Conforming): Conformer {
  const conform = partConformer(type.elementType, type.containsNull, conforming);
  return (json, findings) => {
    if (typeof json !== 'object' || json?.kind !== 'array') {
      return wrongType(json, type, findings);
    }
    const items = json.items.map((item) => conform('element', item, findings));
    return items.includes(undefined) ? undefined : `[${items.join(',')}]`;
  };
}

function mapConformer(type: MapType, conforming: Conforming): Conformer {
  const conform = partConformer(type.valueType, type.valueContainsNull, conforming);
  const { standardText, read } = conforming.leaves.of(type.keyType);
  return (json, findings) => {
    if (!isObject(json) || isNested(type.keyType)) {
      return wrongType(json, type, findings);
    }
    // Keys that are written differently, such as "1" and "01", may be one key of their type.
    const distinct = new Set<unknown>();
    const members = [...json.members].map(([written, item]) => {
      const text = standardText(written);
      const key = (text === undefined ? undefined : read(text)) ?? null;
      if (key === null || distinct.has(equalityKey(key))) {
        return wrongType(json, type, findings);
      }
      distinct.add(equalityKey(key));
      findings.isAltered ||= text !== written;
      const value = conform(written, item, findings, json.repeated?.has(written));
      return value && `${JSON.stringify(text)}:${value}`;
    });
    return members.includes(undefined) ? undefined : `{${members.join(',')}}`;
  };
}

function structConformer(type: StructType, conforming: Conforming): Conformer {
  const conform = membersConformer(type, conforming);
  return (json, findings) =>
    isObject(json) ? `{${conform(json, findings).join(',')}}` : wrongType(json, type, findings);
}

function conformerOf(type: DataType, conforming: Conforming): Conformer {
  switch (type.kind) {
    case 'array':
      return arrayConformer(type, conforming);
    case 'map':
      return mapConformer(type, conforming);
    case 'struct':
      return structConformer(type, conforming);
    default:
      return leafConformer(type, conforming);
  }
}

export function memberText(
  name: string,
  position: number,
  value: string,
  byPosition: boolean,
): string {
  return `${JSON.stringify(byPosition ? String(position) : name)}:${value}`;
}

/** Gives `"key":value` for each field. */
export function membersConformer(
  type: StructType,
  conforming: Conforming,
): (json: JsonObject, findings: Findings) => string[] {
  const findStandIn = standInFinder(type);
  const fields = type.fields.map(({ name, dataType, nullable }, position) => ({
    name,
    start: memberText(name, position, '', conforming.byPosition),
    conform: partConformer(dataType, nullable, conforming),
  }));
  return ({ members, repeated }, findings) => {
    let standIns: string[][] | undefined;
    return fields.map(({ name, start, conform }, position) => {
      if (members.has(name)) {
        return (
          start + (conform(name, members.get(name) as Json, findings, repeated?.has(name)) ?? NULL)
        );
      }
      standIns ??= standInsAmong(members.keys(), findStandIn);
      const [key, rival] = standIns[position] ?? [];
      if (key !== undefined) {
        findings.isAltered = true;
        conforming.onStandIn(key, name);
      }
      const isRepeated = rival !== undefined || repeated?.has(key);
      return start + (conform(name, members.get(key) ?? null, findings, isRepeated) ?? NULL);
    });
  };
}

function standInsAmong(
  keys: Iterable<string>,
  findStandIn: (key: string) => number | undefined,
): string[][] {
  const standIns: string[][] = [];
  for (const key of keys) {
    const position = findStandIn(key);
    if (position !== undefined) {
      (standIns[position] ??= []).push(key);
    }
  }
  return standIns;
}
