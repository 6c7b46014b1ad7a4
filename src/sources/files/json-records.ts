/** The reference reader of JSON lines. It is slow, but keeps every digit and knows in which line it is. */
import type { RecordBatch } from 'apache-arrow';
import { encodeBatch } from '../../schema/arrow/encode.js';
import { DataError, messageOf } from '../../schema/errors.js';
import { isJsonObject, jsonReader, parseJson } from '../../schema/json-values.js';
import { Misfit } from '../../schema/misfit.js';
import type { StructType } from '../../schema/types.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import { linesOf } from './paths-as-text.js';

const DEEPEST_NESTING = 200;

export interface JsonRecord {
  readonly json: Record<string, unknown>;
  readonly place: string;
}

export function isTooDeep(line: string): boolean {
  if (line.length <= 2 * DEEPEST_NESTING) {
    return false;
  }
  let [depth, inString] = [0, false];
  for (let at = 0; at < line.length && depth <= DEEPEST_NESTING; at++) {
    const character = line[at];
    if (character === '"') {
      inString = !inString;
    } else if (inString) {
      at += character === '\\' ? 1 : 0;
    } else if (character === '{' || character === '[') {
      depth++;
    } else if (character === '}' || character === ']') {
      depth--;
    }
  }
  return depth > DEEPEST_NESTING;
}

export function parseRecord(line: string, place: string): JsonRecord {
  const malformed = (why: string): DataError =>
    new DataError('MALFORMED_RECORD_IN_PARSING', `${place}: ${why}`, {
      hint: 'Each line must be one whole JSON object.',
    });
  if (isTooDeep(line)) {
    throw new DataError(
      'NESTING_TOO_DEEP',
      `${place}: values are nested deeper than the limit of ${DEEPEST_NESTING} levels`,
      { hint: 'Read the file as text, and take the lines apart with map.' },
    );
  }
  let json: unknown;
  try {
    json = parseJson(line);
  } catch (error) {
    throw malformed(messageOf(error));
  }
  if (!isJsonObject(json)) {
    throw malformed('the line is not a JSON object');
  }
  return { json, place };
}

export async function* jsonRecords(files: readonly string[]): AsyncGenerator<JsonRecord[]> {
  for (const path of files) {
    let count = 0;
    for await (const lines of linesOf({ path })) {
      yield lines.flatMap((line, index) =>
        line.trim() === '' ? [] : [parseRecord(line, `${path}:${count + index + 1}`)],
      );
      count += lines.length;
    }
  }
}

export async function* jsonBatches(
  files: readonly string[],
  schema: StructType,
  zone: TimeZone,
): AsyncGenerator<RecordBatch> {
  const read = jsonReader(schema, zone);
  for await (const records of jsonRecords(files)) {
    const rows = records.map(({ json, place }) => {
      try {
        return read(json);
      } catch (error) {
        throw error instanceof Misfit ? error.at(place) : error;
      }
    });
    yield encodeBatch(rows, schema, zone, (index) => records[index].place);
  }
}
