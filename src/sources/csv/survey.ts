/** Reads some columns of a whole file, to learn how their values are spelled. */
import { isIntegral, isNumeric } from '../../schema/type-traits.js';
import { strictReader } from '../../schema/values/strict-text.js';
import { UTC } from '../../schema/values/time-zone.js';
import { BOOLEAN_WORDS } from '../spelling/booleans.js';
import { DateEvidence } from '../spelling/dates.js';
import { NumberEvidence, numberSpelling } from '../spelling/numbers.js';
import type { Doubt, Sighting, Spelling } from '../spelling/spelling.js';
import type { Column } from './columns.js';
import { recordsOf } from './records.js';
import { isRow, shapeFault, textAt } from './row-check.js';
import type { Table } from './table.js';

export interface Witness {
  readonly column: Column;
  /** Set for a column of numbers. */
  readonly numbers?: NumberEvidence;
  add(sighting: Sighting): void;
  /** @param file All columns of numbers in the file. */
  verdict(file: readonly NumberEvidence[]): Spelling | Doubt | undefined;
}

export function witnessOf(column: Column): Witness {
  const type = column.field.dataType;
  if (isNumeric(type)) {
    const numbers = new NumberEvidence();
    return {
      column,
      numbers,
      add: (sighting) => numbers.add(sighting),
      verdict: (file) => numberSpelling(numbers, file, isIntegral(type)),
    };
  }
  const read = strictReader(type, UTC);
  if (type.kind === 'boolean') {
    let hasWords = false;
    return {
      column,
      add: ({ text }) =>
        (hasWords ||= read(text) === undefined && BOOLEAN_WORDS.respell(text) !== undefined),
      verdict: () => (hasWords ? BOOLEAN_WORDS : undefined),
    };
  }
  const dates = new DateEvidence();
  return {
    column,
    add: (sighting) =>
      dates.add(sighting, /^\d{4}-/.test(sighting.text) && read(sighting.text) !== undefined),
    verdict: () => dates.spelling(),
  };
}

/** @param accepts A witness hears no more once this is false. The reading ends when none is left. */
export async function survey(
  { layout, sightingsOf }: Table,
  witnesses: readonly Witness[],
  accepts: (witness: Witness, sighting: Sighting) => boolean = () => true,
): Promise<void> {
  const listening = new Set(witnesses);
  if (listening.size === 0) {
    return;
  }
  const tell = (witness: Witness, sighting: Sighting): void => {
    if (accepts(witness, sighting)) {
      witness.add(sighting);
    } else {
      listening.delete(witness);
    }
  };
  if (sightingsOf) {
    const sightings = await sightingsOf(witnesses.map(({ column }) => column));
    witnesses.forEach((witness, index) =>
      sightings[index].forEach((sighting) => listening.has(witness) && tell(witness, sighting)),
    );
    return;
  }
  for await (const records of recordsOf(layout.file, layout.syntax, layout.skippedLines)) {
    for (const record of records) {
      if (listening.size === 0) {
        return;
      }
      for (const witness of isRow(record, layout) && !shapeFault(record, layout) ? listening : []) {
        const text = textAt(record, witness.column.position, layout.syntax.nullValue)?.trim();
        if (text) {
          tell(witness, { text, line: record.line });
        }
      }
    }
  }
}

export function numbersOf(witnesses: readonly Witness[]): NumberEvidence[] {
  return witnesses.flatMap(({ numbers }) => numbers ?? []);
}
