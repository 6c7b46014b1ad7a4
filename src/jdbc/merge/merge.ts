/**
 * The modes upsert and scd2, as an UPDATE and an INSERT from the stage. ON DUPLICATE KEY UPDATE would
 * change a row that matches through any unique index, and ON CONFLICT needs an index on the keys.
 */
import type { TimeZone } from '../../schema/values/time-zone.js';
import { writeNarrowing } from '../load/narrowing.js';
import { chooseInstant } from './instant.js';
import type { Instant } from './instant.js';
import { findMatches, isChange, storedMatch } from './matches.js';
import { settleRepeats } from './repeats.js';
import { ROW } from './stage.js';
import type { Stage } from './stage.js';

function changesOf(stage: Stage, instant: Instant | undefined): (readonly [string, string])[] {
  const { dialect, target } = stage;
  if (!instant || !target.validity) {
    return stage.values.map((column) => [dialect.quoteName(column.name), stage.of('s', column)]);
  }
  // An old version keeps its own times.
  const stamped = [...target.columns, target.validity.from].filter(({ isStamped }) => isStamped);
  return [
    [dialect.quoteName(target.validity.to.name), instant.to],
    ...stamped.map((column) => [dialect.quoteName(column.name), stage.of('t', column)] as const),
  ];
}

function insertHead(stage: Stage, instant: Instant | undefined): string {
  const { dialect, writer, target } = stage;
  const validity = target.validity ? [target.validity.from, target.validity.to] : [];
  const names = [...target.columns, ...validity].map(({ name }) => dialect.quoteName(name));
  const values = [
    ...target.columns.map((column) => stage.of('s', column)),
    ...(instant ? [instant.from, 'NULL'] : []),
  ];
  return `INSERT INTO ${writer.table} (${names.join(', ')}) SELECT ${values.join(', ')}`;
}

/** @param rowCount How many rows the input has. */
export async function merge(stage: Stage, rowCount: number, zone: TimeZone): Promise<void> {
  const { writer, target, refusals } = stage;
  await settleRepeats(stage);
  const matches = await findMatches(stage);
  const instant = target.validity && (await chooseInstant(stage, target.validity, matches, zone));
  const changes = changesOf(stage, instant);
  const exists = async (rows: string): Promise<boolean> =>
    (await stage.select(`SELECT 1 AS one ${rows} LIMIT 1`)).length > 0;
  await writeNarrowing({
    length: rowCount,
    run: (sql) => writer.ask(sql),
    async attempt(start, end) {
      const within = (alias: string): string => `${alias}.${ROW} BETWEEN ${start + 1} AND ${end}`;
      if (await exists(`FROM ${matches} m WHERE m.changes = 1 AND ${within('m')}`)) {
        const where = `${within('s')} AND ${isChange(stage)}`;
        const join = { right: `${stage.table} s`, on: storedMatch(stage), where };
        await writer.ask(writer.mergeSql.update(writer.table, 't', changes, join));
      }
      const added = `FROM ${stage.table} s LEFT JOIN ${matches} m ON m.${ROW} = s.${ROW} AND ${within('m')}
        WHERE ${within('s')} AND (m.${ROW} IS NULL${instant ? ' OR m.changes = 1' : ''})`;
      // A server refuses an INSERT that lacks a required column, also when it has no rows.
      if (await exists(added)) {
        await writer.ask(`${insertHead(stage, instant)} ${added} ORDER BY s.${ROW}`);
      }
    },
    refuse: (index, fault) => refusals.addFault(index + 1, fault),
  });
}
