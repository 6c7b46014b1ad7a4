/** Prints the rows of a plan. */
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import type { Runtime } from '../api/runtime.js';
import { literalOf } from '../plan/literals.js';
import type { Plan } from '../plan/plan.js';
import { Row } from '../schema/row.js';
import { tableText } from '../schema/table-text.js';
import { StringType, StructField, StructType } from '../schema/types.js';
import { formatValue } from '../schema/values/text.js';
import { STANDARD_STREAM } from '../sources/files/paths.js';
import { collectItems } from '../stream/chunks.js';
import { visibleLines, visibleText } from './visible.js';

const MOST_CHARACTERS = 60;
const SINK_OPTIONS = { csv: { header: true }, json: { ignoreNullFields: false } };

export type RowFormat = keyof typeof SINK_OPTIONS;

export function limited(child: Plan, count: number): Plan {
  return { kind: 'limit', child, limit: literalOf(count) };
}

export interface Table {
  readonly text: string;
  readonly rowCount: number;
  readonly hasMoreRows: boolean;
  readonly hasCutValues: boolean;
}

export async function tableOf(plan: Plan, most: number, runtime: Runtime): Promise<Table> {
  const { timeZone } = runtime.settings;
  const { fields } = await runtime.schema(plan);
  const rows = await collectItems(runtime.rows(limited(plan, most + 1)));
  let hasCutValues = false;
  const cut = (text: string): string => {
    const start = [...text.slice(0, 2 * MOST_CHARACTERS + 1)];
    hasCutValues ||= start.length > MOST_CHARACTERS;
    return start.length > MOST_CHARACTERS ? `${start.slice(0, MOST_CHARACTERS).join('')}...` : text;
  };
  const cells = rows
    .slice(0, most)
    .map(({ values }) =>
      values.map((value, at) =>
        visibleText(cut(formatValue(value, fields[at].dataType, timeZone))),
      ),
    );
  const text = tableText(
    cells.map((texts) => Row.of(...texts)),
    new StructType(fields.map(({ name }) => new StructField(visibleText(name), StringType))),
    timeZone,
    { truncate: 0, vertical: false, onlyTop: undefined },
  );
  return {
    text: text.trimEnd(),
    rowCount: cells.length,
    hasMoreRows: rows.length > most,
    hasCutValues,
  };
}

/** Says what the table leaves out, if anything. */
export function cutNotice({ rowCount, hasMoreRows, hasCutValues }: Table): string[] {
  const first = rowCount === 1 ? 'row is' : `${rowCount} rows are`;
  return [
    ...(hasMoreRows ? [`Only the first ${first} shown, and -n shows more.`] : []),
    ...(hasCutValues ? [`Values are cut after ${MOST_CHARACTERS} characters.`] : []),
  ];
}

/** Prints all rows, and none if the query fails. Only a terminal gets control characters escaped. */
export async function printRows(plan: Plan, format: RowFormat, runtime: Runtime): Promise<void> {
  const path = process.stdout.isTTY ? runtime.scratch.newPath() : STANDARD_STREAM;
  const options = { ...SINK_OPTIONS[format], singleFile: true };
  const order = { format, path, mode: 'errorifexists', partitionBy: [], options } as const;
  await (await runtime.stage(plan, { ...order, inClient: true })).commit();
  if (path !== STANDARD_STREAM) {
    await pipeline(
      createReadStream(path, 'utf8'),
      async function* (texts: AsyncIterable<string>) {
        for await (const text of texts) {
          yield visibleLines(text);
        }
      },
      process.stdout,
      { end: false },
    );
  }
}
