/** What `show` and `explain` print. */
import { map } from 'rxjs';
import { explainQuery } from '../../plan/explain.js';
import type { Plan } from '../../plan/plan.js';
import { decodeBatch } from '../../schema/arrow/decode.js';
import { requireCount, wrongArgument } from '../../schema/errors.js';
import { tableText } from '../../schema/table-text.js';
import { collectItems } from '../../stream/chunks.js';
import type { Runtime } from '../runtime.js';
import { firstRows } from './results.js';

const SHOWN_WIDTH = 20;

interface TableLayout {
  readonly numRows: number;
  readonly truncate: boolean | number;
  readonly vertical: boolean;
}

export async function shownText(
  runtime: Runtime,
  plan: Plan,
  { numRows, truncate, vertical }: TableLayout,
): Promise<string> {
  requireCount('The number of rows', numRows);
  if (typeof truncate !== 'boolean' && !Number.isInteger(truncate)) {
    throw wrongArgument('true, false or a width for truncate', truncate);
  }
  const { timeZone } = runtime.settings;
  const { schema, batches } = await runtime.prepare(firstRows(plan, numRows + 1));
  const rows = await collectItems(
    batches.pipe(map((batch) => decodeBatch(batch, schema, timeZone))),
  );
  return tableText(rows.slice(0, numRows), schema, timeZone, {
    truncate: truncate === true ? SHOWN_WIDTH : Number(truncate),
    vertical,
    onlyTop: rows.length > numRows ? numRows : undefined,
  });
}

export async function explanation(
  runtime: Runtime,
  plan: Plan,
  extended: boolean,
): Promise<string> {
  const job = await runtime.analyze(plan);
  const engine = await runtime.engine();
  const logical = explainQuery(job, await engine.pushed(job));
  const physical = extended ? `\n\n== Physical Plan ==\n${await engine.explain(job)}` : '';
  const steps = await runtime.clientSteps(plan);
  const client =
    steps.length > 0 ? `\n\n== Rows Pass Through the Client ==\n${steps.join('\n')}` : '';
  return `== Analyzed Logical Plan ==\n${logical}${client}${physical}\n`;
}
