/** The one instant at which an scd2 write ends old versions and starts new ones. */
import { setTimeout as sleep } from 'node:timers/promises';
import { TimestampType } from '../../schema/types.js';
import { Timestamp } from '../../schema/values/datetime.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import type { Column } from '../column.js';
import { ServerFault } from '../fault.js';
import { cellWriterFor } from '../write/cell-writer.js';
import type { Validity } from '../write/target.js';
import { storedMatch } from './matches.js';
import { ROW } from './stage.js';
import type { Stage } from './stage.js';

/** The instant as SQL, for each of the two columns. */
export interface Instant {
  readonly from: string;
  readonly to: string;
}

function tickOf({ content }: Column): number {
  return 10 ** (6 - ('fractionDigits' in content ? content.fractionDigits : 0));
}

function literal({ writer }: Stage, micros: number, column: Column, zone: TimeZone): string {
  const cell = cellWriterFor(TimestampType, column.content, zone)?.(new Timestamp(BigInt(micros)));
  if (cell === undefined) {
    throw new ServerFault(
      'other',
      `column "${column.name}" has no zone, and clocks in ${zone.id} are repeating this hour`,
      {
        hint: 'Run again after it, or use the session time zone UTC.',
      },
    );
  }
  return writer.quoteText(writer.printerFor(column.content)(cell));
}

/** It is later than the start of each version that it ends, so it may wait for a coarse column's next tick. */
export async function chooseInstant(
  stage: Stage,
  validity: Validity,
  matches: string,
  zone: TimeZone,
): Promise<Instant> {
  const { writer } = stage;
  const tick = Math.max(tickOf(validity.from), tickOf(validity.to));
  for (let hasWaited = false; ; hasWaited = true) {
    const now = Number((await stage.select(`SELECT ${writer.mergeSql.clock} AS micros`))[0].micros);
    const [from, to] = [validity.from, validity.to].map((column) =>
      literal(stage, now - (now % tick), column, zone),
    );
    const later = await stage.select(
      `SELECT ${stage.shownKeys('s')} FROM ${stage.table} s JOIN ${matches} m ON m.${ROW} = s.${ROW}
       JOIN ${writer.table} t ON ${storedMatch(stage)}
       WHERE m.changes = 1 AND ${stage.of('t', validity.from)} >= ${from} LIMIT 1`,
    );
    if (later.length === 0) {
      return { from, to };
    }
    if (hasWaited) {
      throw new ServerFault(
        'other',
        `the current version of the key ${stage.keyText(later[0])} starts after now, ${from}`,
        {
          hint: "Check the server's clock, and that every write has the same session time zone.",
        },
      );
    }
    await sleep((tick - (now % tick)) / 1000 + 2);
  }
}
