/** Finds the separator, by how a file's first records look under each of the usual ones. */
import { DataError } from '../../schema/errors.js';
import { namesFound } from './header.js';
import { isEmpty } from './records.js';
import type { CsvRecord } from './records.js';

export const USUAL_SEPARATORS = [',', ';', '\t', '|'];
/** Excel's way to name the separator. */
export const SEP_LINE = /^("?)sep=(.)\1\2*$/i;

export interface Trial {
  readonly sep: string;
  /** From the header on, or without one from the first row. */
  readonly table: readonly CsvRecord[];
}

export interface Expectation {
  /** The declared columns, where the header must have them. */
  readonly names: readonly string[] | undefined;
  /** The number of declared columns, where they go by position. */
  readonly width: number | undefined;
}

const PERFECT = 2;

/** 0 if the separator is not to be seen, and otherwise 1 and the share of the rows that agree. */
function scoreOf({ table }: Trial, { names, width }: Expectation): number {
  const rows = table.filter((record) => !isEmpty(record));
  if (rows.length === 0 || (names && namesFound(rows[0], names) === names.length)) {
    return PERFECT;
  }
  const expected = width ?? rows[0].fields.length;
  const fits = ({ fields, fault }: CsvRecord): boolean =>
    !fault && fields.length >= expected && fields.slice(expected).every((text) => text === '');
  const share = rows.filter(fits).length / rows.length;
  if (width !== undefined) {
    return share > 0 ? 1 + share : 0;
  }
  // Where it lacks declared names, another separator may yet find them.
  return expected > 1 && !rows[0].fault ? (1 + share) * (names ? 0.5 : 1) : 0;
}

/** In `1,5;2,5` the commas may be decimal marks. */
function splitsOnlyNumbers({ table }: Trial): boolean {
  return table.every(({ raw }) => !/(?<!\d),|,(?!\d)/.test(raw));
}

/** @param usual The separator that the file's name suggests. It wins unless another fits better. */
export async function findSeparator<Tried extends Trial>(
  name: string,
  usual: string,
  expectation: Expectation,
  attempt: (sep: string) => Promise<Tried>,
): Promise<Tried> {
  const first = await attempt(usual);
  const firstScore = scoreOf(first, expectation);
  const isOpen = !expectation.names && expectation.width === undefined;
  const isSuspect = isOpen && usual === ',' && splitsOnlyNumbers(first);
  if (firstScore === PERFECT && !isSuspect) {
    return first;
  }
  const others = USUAL_SEPARATORS.filter(
    (sep) => sep !== usual && first.table.some(({ raw }) => raw.includes(sep)),
  );
  const scored = [{ trial: first, score: firstScore }];
  for (const sep of others) {
    const trial = await attempt(sep);
    const score = scoreOf(trial, expectation);
    // In a file of one column, a semicolon that few lines have is part of their text.
    const rows = trial.table.filter((record) => !isEmpty(record));
    const isRare = rows.filter(({ fields }) => fields.length > 1).length * 2 <= rows.length;
    scored.push({ trial, score: isOpen && isRare ? 0 : score });
  }
  const [best, second] = scored.toSorted((left, right) => right.score - left.score);
  if (second?.score === PERFECT) {
    const [one, other] = [best, second].map(({ trial }) => JSON.stringify(trial.sep));
    throw new DataError(
      'AMBIGUOUS_INPUT',
      `${name}: both ${one} and ${other} fit as the separator`,
      {
        hint: 'Set sep to the right one.',
      },
    );
  }
  return best.trial;
}
