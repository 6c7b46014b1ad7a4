/** Finds the stored row for each row of the stage. */
import { COLLATION_HINT } from './repeats.js';
import { ROW } from './stage.js';
import type { Stage } from './stage.js';

/** Joins the stage to the rows that it may change. */
export function storedMatch(stage: Stage): string {
  const { validity } = stage.target;
  return stage.sameKeys('t') + (validity ? ` AND ${stage.of('t', validity.to)} IS NULL` : '');
}

/** Whether the stored row is to give way. A NULL in latestBy is older than any value. */
export function isChange(stage: Stage): string {
  const { latestBy } = stage.target;
  const differences = stage.values.map((column) =>
    stage.writer.mergeSql.differs(stage.exact('t', column), stage.exact('s', column)),
  );
  const differs = `(${differences.join(' OR ') || 'FALSE'})`;
  return latestBy
    ? `${differs} AND (${stage.of('t', latestBy)} IS NULL OR ${stage.exact('t', latestBy)} <= ${stage.exact('s', latestBy)})`
    : differs;
}

/** Gives a work table with the number of each row that has a match, and whether it `changes` that. */
export async function findMatches(stage: Stage): Promise<string> {
  const { writer, target } = stage;
  const respelled = target.keys
    .filter(({ content }) => content.kind === 'text')
    .map((key) => `${stage.exact('t', key)} <> ${stage.exact('s', key)}`);
  const any = (test: string): string => `max(CASE WHEN ${test} THEN 1 ELSE 0 END)`;
  const joined = `${stage.table} s JOIN ${writer.table} t ON ${storedMatch(stage)}`;
  const table = await writer.createWorkTable({
    name: 'millrace_matches',
    query: `SELECT s.${ROW}, count(*) AS found, ${any(isChange(stage))} AS changes,
      ${any(respelled.join(' OR ') || 'FALSE')} AS respelled FROM ${joined} GROUP BY s.${ROW}`,
    number: ROW,
  });
  await writer.analyze(table);
  const join = {
    right: `${table} m`,
    on: `m.${ROW} = s.${ROW}`,
    where: 'm.found > 1 OR m.respelled = 1',
  };
  await stage.refuse(join, 'm.found, m.respelled', async (finding) => {
    const key = stage.keyText(finding);
    if (Number(finding.respelled) === 0) {
      return {
        errorClass: 'DUPLICATE_KEY',
        reason: `the table has ${finding.found} ${target.validity ? 'current versions' : 'rows'} with the key ${key}`,
        hint: 'Leave one of them, or set keys to columns that tell them apart.',
      };
    }
    const [stored] = await stage.select(
      `SELECT ${stage.shownKeys('t')} FROM ${joined} WHERE s.${ROW} = ${finding[ROW]} AND (${respelled.join(' OR ')}) LIMIT 1`,
    );
    return {
      errorClass: 'DUPLICATE_KEY',
      reason: `the table cannot tell the key ${key} from ${stored ? stage.keyText(stored) : 'another'}, which it holds`,
      hint: COLLATION_HINT,
    };
  });
  return table;
}
