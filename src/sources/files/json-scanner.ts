/** Decides whether the engine's scanner reads JSON lines exactly as the reference reader does. */
import { childTypes, containsType, repeatedName } from '../../schema/type-traits.js';
import type { DataType, StructType } from '../../schema/types.js';
import { isTooDeep } from './json-records.js';
import { blocksOf, textOf } from './paths-as-text.js';

const LONGEST_PIECE = 4 * 1024 * 1024;
/** The engine passes a fraction through a double, which keeps 15 digits and forgets how it was written. */
const MANY_DIGITS = String.raw`[\d.]{17}`;
const REWRITTEN = String.raw`${MANY_DIGITS}|[\d.]+[eE]|\d+\.\d*0\b|0\.0000|0(?<=-0)\s*[,}\]]`;
/** A line that is `null`, a carriage return as a line end, and a number that may vanish in a double. */
const ODD_TEXT = /(?:^|\n)[ \t]*null|\r(?!\n)|\d[eE]-\d{3,}\s*[,}\]]/;

/** The engine's scanner takes only names that it can tell apart, and maps with plain keys. */
export function isPlainSchema(schema: StructType): boolean {
  const isAwkward = (type: DataType): boolean => {
    const names = type.kind === 'struct' ? type.fieldNames() : ['any'];
    const oddNames =
      names.length === 0 ||
      repeatedName(names) !== undefined ||
      names.some((name) => !/^\P{Cc}+$/u.test(name));
    return oddNames || (type.kind === 'map' && type.keyType.kind !== 'string');
  };
  const nestedNotNull = (type: DataType): boolean =>
    type.kind === 'struct' && type.fields.some(({ nullable }) => !nullable);
  return (
    !containsType(schema, isAwkward) &&
    !childTypes(schema).some((type) => containsType(type, nestedNotNull))
  );
}

/** A test for text in which a field that is read as `kind` may hold a number that the engine would alter. */
function riskTest(
  schema: StructType,
  kind: 'string' | 'decimal',
  number: string,
): (text: string) => boolean {
  const holds = (type: DataType): boolean =>
    type.kind === 'array'
      ? holds(type.elementType)
      : type.kind === 'map'
        ? containsType(type.valueType, holds)
        : type.kind === kind;
  const namesIn = (type: DataType): string[] => [
    ...(type.kind === 'struct'
      ? type.fields.filter(({ dataType }) => holds(dataType)).map(({ name }) => name)
      : []),
    ...childTypes(type).flatMap(namesIn),
  ];
  const keys = namesIn(schema).map((name) => (/^[\w -]+$/.test(name) ? name : '[^"]*'));
  const [key, value] = [
    new RegExp(String.raw`(?:"(?:${keys.join('|')})|\\u[^"]{4,99})"\s*:\s*[-\d[{]`),
    new RegExp(String.raw`[:,[]\s*-?(?:${number})`),
  ];
  return (text) => keys.length > 0 && key.test(text) && value.test(text);
}

async function hasByteOrderMark(path: string): Promise<boolean> {
  for await (const block of blocksOf(path)) {
    return block[0] === 0xef;
  }
  return false;
}

/** The engine takes lines of 16 MB, and very deep ones overflow its stack and end the process. */
function hasOutsizeLine(text: string): boolean {
  return text.length > LONGEST_PIECE || text.split('\n').some(isTooDeep);
}

/** @param declared The schema that the user gave. An inferred one suits the numbers already. */
export async function arePlainFiles(
  files: readonly string[],
  declared: StructType | undefined,
): Promise<boolean> {
  const risks = declared
    ? [riskTest(declared, 'string', REWRITTEN), riskTest(declared, 'decimal', MANY_DIGITS)]
    : [];
  for (const path of files) {
    if (await hasByteOrderMark(path)) {
      return false;
    }
    // Reading to the end also checks the encoding and gzip's checksum, which the engine does not.
    for await (const text of textOf({ path })) {
      if (hasOutsizeLine(text) || ODD_TEXT.test(text) || risks.some((isRisky) => isRisky(text))) {
        return false;
      }
    }
  }
  return true;
}
