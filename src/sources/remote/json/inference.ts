/** Finds the schema of a cluster's JSON files, from small records that stand for all. */
import { lambda } from '../../../engines/spark/compile/lambdas.js';
import { query } from '../../../engines/spark/frames.js';
import type { Frame } from '../../../plan/frame.js';
import type { StructType } from '../../../schema/types.js';
import { TimestampType } from '../../../schema/types.js';
import { isDamaged, schemaOfShape, surveyOf } from '../../json/inference.js';
import type { JsonOptions } from '../../json/options.js';
import { parseValue } from '../../json/parse.js';
import type { Parsed } from '../../json/parse.js';
import { Shape } from '../../json/shape.js';
import { givenStyle } from '../../spelling/options.js';
import { numberClass } from '../classes.js';
import { groupsOf } from '../groups.js';
import { Allowance } from '../patches.js';
import type { Records } from '../records.js';
import type { RemoteRequest } from '../request.js';
import { ODD, PLAIN, withKinds } from '../sifting.js';
import type { Reading } from '../sifting.js';
import { respelledSql } from '../spellings.js';
import { matches, replaced } from '../sql.js';
import { TIMESTAMP } from '../values.js';
import type { RemoteJson } from './documents.js';
import { syntaxReading } from './reading.js';
import { findingsIn, recordsOf } from './sift.js';
import { DEEPEST, itemsOf, membersOf, textOf, writtenKeys } from './syntax.js';

/** Each level makes the query slower, so the deeper ones are added only for records that have them. */
const USUAL_DEPTH = 4;
const LONGEST_TIME = 100;

const hasParts = (json: string): string => matches(json, String.raw`[\[{]\s*+[^\]}][\s\S]*+`);

/** Each value of an array or an object, with what stands before and after it in a record of its own. */
function oneLevelDown(table: string): string {
  const place = (before: string, json: string, after: string): string =>
    `named_struct('before', ${before}, 'json', ${json}, 'after', ${after})`;
  const member = place(`concat(before, '{"', key, '":')`, 'member', `concat('}', after)`);
  const item = lambda((json) => place(`concat(before, '[')`, json, `concat(']', after)`));
  return `(SELECT file, inline(CASE WHEN left(json, 1) NOT IN ('{', '[') OR NOT ${hasParts('json')} THEN array(${place('before', 'json', 'after')})
      WHEN startswith(json, '[') THEN transform(${itemsOf('json')}, ${item})
      ELSE zip_with(${writtenKeys('json')}, ${membersOf('json')}, (key, member) -> ${member}) END)
    FROM ${table})`;
}

/** A value that says the same about its type. It is NULL for one that has not been taken apart. */
function standIn({ inferTimestamp }: JsonOptions): string {
  return `CASE WHEN startswith(json, '"') THEN IF(${inferTimestamp} AND length(json) < ${LONGEST_TIME}, json, '""')
    WHEN ${matches('json', String.raw`-?\d[\d.]{0,13}`)} THEN ${replaced('json', String.raw`[2-9]|(?<=[\d.])0`, '1')}
    WHEN NOT ${hasParts('json')} THEN IF(left(json, 1) IN ('{', '['), concat(left(json, 1), right(json, 1)), json) END`;
}

function examplesFrame(reading: Reading, depth: number, options: JsonOptions): Frame {
  const time = respelledSql(textOf('json'), givenStyle(options, TimestampType), false);
  const kind = `CASE WHEN startswith(json, '"') THEN IF(${matches(time, TIMESTAMP)}, 'time', 'text')
    WHEN ${matches('json', String.raw`-?\d.*`)} THEN ${numberClass('json')} ELSE json END`;
  return query([reading.records.numbered], (table) => {
    const records = `(SELECT file, '' AS before, parts AS json, '' AS after FROM ${withKinds(reading, table)} WHERE kind = '${PLAIN}')`;
    const leaves = Array.from({ length: depth }).reduce<string>(oneLevelDown, records);
    const distinct = `(SELECT min(file) AS file, before, ${standIn(options)} AS json, after FROM ${leaves} GROUP BY 2, 3, 4)`;
    return `SELECT min(file), concat(before, min(json), after), concat(before, max(json), after)
      FROM ${distinct} GROUP BY before, after, ${kind}`;
  });
}

export interface Inferred {
  readonly schema: StructType;
  /** The number of records in each file, if all of them are sure to be plain under the schema. */
  readonly rowCounts: ReadonlyMap<RemoteJson, number> | undefined;
}

export async function inferSchema(
  files: readonly RemoteJson[],
  options: JsonOptions,
  request: RemoteRequest,
): Promise<Inferred> {
  const { badRows, paths } = request;
  let place = '';
  const shape = new Shape(surveyOf(options, request, () => place));
  const read = (records: Records): Reading => syntaxReading(records, options);
  const [rowCounts, allowance] = [new Map<RemoteJson, number>(), new Allowance()];
  let [hasOdd, hasBadRows] = [false, false];
  for await (const found of findingsIn(files, read, options, request)) {
    const { in: file, kind, count, line, entries } = found;
    rowCounts.set(file, (rowCounts.get(file) ?? 0) + (kind === PLAIN ? count : 0));
    hasOdd ||= kind === ODD;
    place = `${file.name}:${line}`;
    for (const entry of entries) {
      const isBad = !('json' in entry) || isDamaged(entry.json);
      hasBadRows ||= isBad;
      if (!isBad) {
        allowance.spend(file, line, entry.raw, false);
      }
      if ('json' in entry) {
        shape.add(entry.json);
      } else if (!badRows.goesOn) {
        badRows.logOf(file).add(entry);
      }
    }
  }
  /** Tells whether the depth was enough. */
  const addExamples = async (reading: Reading, depth: number): Promise<boolean> => {
    const frame = examplesFrame(reading, depth, options);
    let isEnough = true;
    for await (const [index, ...examples] of request.rowsOf(
      frame,
      'file int, least string, greatest string',
    )) {
      place = request.files[index as number].name;
      for (const example of examples as (string | null)[]) {
        isEnough &&= example !== null;
        shape.add(example && (parseValue(example, options) as Parsed).json);
      }
    }
    return isEnough;
  };
  for (const group of groupsOf(files, ({ byLines }) => byLines)) {
    const reading = read(recordsOf(group));
    if (!(await addExamples(reading, USUAL_DEPTH))) {
      await addExamples(reading, DEEPEST);
    }
  }
  return {
    schema: schemaOfShape(shape, hasBadRows ? badRows.corruptColumn : undefined, paths),
    rowCounts: !hasOdd && shape.isPlain() ? rowCounts : undefined,
  };
}
