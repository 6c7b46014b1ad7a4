/** Finds the schema of JSON files, from all of their records. */
import { DataError } from '../../schema/errors.js';
import { StringType, StructField, StructType, TimestampType } from '../../schema/types.js';
import { compareValues } from '../../schema/values/comparison.js';
import { parseTimestamp } from '../../schema/values/datetime.js';
import { noSchemaError } from '../files/errors.js';
import type { InputFile } from '../files/input-file.js';
import type { FileRequest } from '../files/request.js';
import { givenRespell } from '../spelling/options.js';
import { openJson } from './layout.js';
import type { JsonOptions } from './options.js';
import type { Json } from './parse.js';
import { recordsOf } from './records.js';
import { Shape } from './shape.js';
import type { Survey } from './shape.js';
import { Shortcut } from './shortcut.js';
import { suitsEngine, Tally } from './tally.js';
import { vetter } from './vetted.js';

const LONG_FRACTION = /[:,[]\s*-?((?=[\d.]{17})\d+\.\d+)/g;

export interface Inferred {
  readonly schema: StructType;
  /** The files that the engine can read as they are. */
  readonly clean: ReadonlyMap<InputFile, Tally>;
}

function hasOnlyDoubles(raw: string): boolean {
  LONG_FRACTION.lastIndex = 0;
  for (let found; (found = LONG_FRACTION.exec(raw));) {
    if (String(Number(found[1])) !== found[1]) {
      return false;
    }
  }
  return true;
}

/** Whether it repeats a key or has half a character, which no type makes good. */
export function isDamaged(json: Json): boolean {
  if (typeof json !== 'object' || json === null || json.kind === 'number') {
    return typeof json === 'string' && !json.isWellFormed();
  }
  return json.kind === 'array'
    ? json.items.some(isDamaged)
    : json.repeated !== undefined || [...json.members.values()].some(isDamaged);
}

export function surveyOf(options: JsonOptions, request: FileRequest, place: () => string): Survey {
  const respell = givenRespell(options, TimestampType, request.timeZone) ?? parseTimestamp;
  let keyCount = 0;
  const onKey = (): void => {
    if (++keyCount > options.maxColumns) {
      throw new DataError(
        'TOO_MANY_COLUMNS',
        `${place()}: the records have more different keys than the limit of ${options.maxColumns}`,
        { hint: 'Declare a schema, with a map where keys are data, or raise maxColumns.' },
      );
    }
  };
  const isTimestamp = (text: string): boolean => respell(text) !== undefined;
  return { options, isTimestamp, onKey, passesLongFractions: false };
}

function withColumn(fields: readonly StructField[], name: string): StructField[] {
  return [...fields.filter((field) => field.name !== name), new StructField(name, StringType)].sort(
    (left, right) => compareValues(left.name, right.name),
  );
}

/** @param corrupt The column for the text of bad rows, if there are any to keep. */
export function schemaOfShape(
  shape: Shape,
  corrupt: string | undefined,
  paths: readonly string[],
): StructType {
  const fields = corrupt === undefined ? shape.fields() : withColumn(shape.fields(), corrupt);
  if (fields.length === 0) {
    throw noSchemaError(paths);
  }
  return new StructType(fields);
}

export async function inferSchema(options: JsonOptions, request: FileRequest): Promise<Inferred> {
  const { files, badRows, note } = request;
  const place = { name: '', line: 0 };
  const survey = surveyOf(options, request, () => `${place.name}:${place.line}`);
  const shape = new Shape(survey);
  const shortcut = new Shortcut(
    () => shape.guide(),
    (raw) => !survey.passesLongFractions || hasOnlyDoubles(raw),
  );
  const clean = new Map<InputFile, Tally>();
  let hasBadRows = false;
  for (const input of files) {
    const file = await openJson(input, options, note);
    const tally = new Tally(file);
    let isClean = suitsEngine(file);
    const isRestPlain = vetter(file, tally, shortcut, request);
    place.name = file.name;
    for await (const { entries, isJsonLines } of recordsOf(file, options, shortcut)) {
      isClean &&= isJsonLines;
      for (const entry of entries) {
        if (typeof entry === 'string') {
          tally.add(entry);
        } else if ('json' in entry) {
          place.line = entry.line;
          shape.add(entry.json);
          tally.add(entry.raw);
          isClean &&= entry.isStandard;
          hasBadRows ||= !entry.isStandard && isDamaged(entry.json);
        } else if (badRows.goesOn) {
          [isClean, hasBadRows] = [false, true];
        } else {
          badRows.logOf(input).add(entry);
        }
      }
      if (isClean && !survey.passesLongFractions && (await isRestPlain())) {
        break;
      }
    }
    if (isClean) {
      clean.set(input, tally);
    }
  }
  const corrupt = hasBadRows ? badRows.corruptColumn : undefined;
  const schema = schemaOfShape(shape, corrupt, request.paths);
  const isPlain = shape.isPlain() && !shape.fields().some(({ name }) => name === corrupt);
  return { schema, clean: isPlain ? clean : new Map() };
}
