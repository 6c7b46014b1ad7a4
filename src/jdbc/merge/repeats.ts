/** Leaves one row for each key in the stage. */
import type { Column } from '../column.js';
import type { Refusal } from '../load/refusals.js';
import { ROW } from './stage.js';
import type { Stage } from './stage.js';

export const COLLATION_HINT =
  'The column ignores case, accents or trailing spaces. Spell the key in one way, or give the column a binary collation.';

/** True for a group whose rows differ in one of the columns. */
function varies(stage: Stage, columns: readonly Column[]): string {
  const tests = columns.map((column) => {
    const value = stage.exact('s', column);
    return `min(${value}) <> max(${value}) OR count(${value}) NOT IN (0, count(*))`;
  });
  return tests.join(' OR ') || 'FALSE';
}

/** A work table `g` of the keys that several rows have, or nothing if there are none. */
async function findRepeats(
  stage: Stage,
  name: string,
  items: readonly string[],
): Promise<string | undefined> {
  const { writer, target } = stage;
  const keys = target.keys.map((key) => stage.of('s', key)).join(', ');
  const table = await writer.createWorkTable({
    name,
    query: `SELECT ${keys}, min(s.${ROW}) AS millrace_first, max(s.${ROW}) AS millrace_last, ${items.join(', ')}
      FROM ${stage.table} s GROUP BY ${keys} HAVING count(*) > 1`,
    number: 'millrace_first',
    keys: target.keys,
  });
  if ((await stage.select(`SELECT 1 AS one FROM ${table} LIMIT 1`)).length === 0) {
    return undefined;
  }
  await writer.analyze(table);
  return `${table} g`;
}

function otherRow(finding: Record<string, string>): string {
  const isFirst = String(finding.millrace_first) === String(finding[ROW]);
  return isFirst ? finding.millrace_last : finding.millrace_first;
}

function repeated(reason: string, hint: string): Refusal {
  return { errorClass: 'DUPLICATE_KEY', reason, hint };
}

async function refuseSpellings(stage: Stage, right: string, on: string): Promise<void> {
  const join = { right, on, where: 'g.millrace_respelled = 1' };
  await stage.refuse(join, 'g.millrace_first, g.millrace_last', async (finding) => {
    const [own] = await stage.select(
      `SELECT ${stage.shownKeys('s')} FROM ${stage.table} s WHERE s.${ROW} = ${otherRow(finding)}`,
    );
    const [text, other] = [finding, own].map((each) => stage.keyText(each));
    const rival =
      text === other ? 'another spelling in the rows' : `${other} in row ${otherRow(finding)}`;
    return repeated(`the table cannot tell the key ${text} from ${rival}`, COLLATION_HINT);
  });
}

export async function settleRepeats(stage: Stage): Promise<void> {
  const { writer, target } = stage;
  const { latestBy } = target;
  const on = stage.sameKeys('g');
  const texts = target.keys.filter(({ content }) => content.kind === 'text');
  const right = await findRepeats(stage, 'millrace_repeats', [
    `CASE WHEN ${varies(
      stage,
      texts.map((key) => stage.spelling(key)),
    )} THEN 1 ELSE 0 END AS millrace_respelled`,
    ...(latestBy ? [`max(${stage.exact('s', latestBy)}) AS millrace_latest`] : []),
  ]);
  if (right === undefined) {
    return;
  }
  await refuseSpellings(stage, right, on);
  const rows = 'g.millrace_first, g.millrace_last';
  if (!latestBy) {
    return stage.refuse({ right, on, where: 'TRUE' }, rows, (finding) =>
      repeated(
        `the key ${stage.keyText(finding)} is also that of row ${otherRow(finding)}`,
        'Keep one row for each key, or set latestBy to the column that tells which is the newest.',
      ),
    );
  }
  const remove = (groups: string, where: string): Promise<unknown> =>
    writer.ask(writer.mergeSql.delete(stage.table, 's', { right: groups, on, where }));
  await remove(right, writer.mergeSql.differs(stage.exact('s', latestBy), 'g.millrace_latest'));
  const ties = await findRepeats(stage, 'millrace_ties', [
    `CASE WHEN ${varies(stage, stage.values)} THEN 1 ELSE 0 END AS millrace_differing`,
  ]);
  if (ties !== undefined) {
    await stage.refuse({ right: ties, on, where: 'g.millrace_differing = 1' }, rows, (finding) =>
      repeated(
        `the key ${stage.keyText(finding)} is also that of row ${otherRow(finding)}, and the rows with its latest "${latestBy.name}" differ`,
        'Keep one of them, or set latestBy to a column that tells them apart.',
      ),
    );
    await remove(ties, `s.${ROW} <> g.millrace_first`);
  }
}
