/** Finds the columns that hold numbers or dates in another spelling, which inference would take for text. */
import { quoteValue } from '../../schema/misfit.js';
import { formOf, FORMS } from '../../schema/text-forms.js';
import { isDatetime, isIntegral, isNumeric } from '../../schema/type-traits.js';
import { DateType, DoubleType, StructField, TimestampType } from '../../schema/types.js';
import type { DataType } from '../../schema/types.js';
import { asIsoDate } from '../spelling/dates.js';
import { asNumber } from '../spelling/numbers.js';
import type { NumberEvidence } from '../spelling/numbers.js';
import { floatingWords } from '../spelling/options.js';
import type { Doubt, Sighting, Spelling } from '../spelling/spelling.js';
import { changesStandardText, fieldReader, withGivenSpelling } from './columns.js';
import type { Column } from './columns.js';
import type { CsvOptions } from './options.js';
import { textAt } from './row-check.js';
import { numbersOf, survey, witnessOf } from './survey.js';
import type { Witness } from './survey.js';
import type { Table } from './table.js';

/** What one file says to the type that was suggested for a column. */
export type Finding =
  | { readonly kind: 'fits'; readonly column: Column; readonly spelling: Spelling | undefined }
  | { readonly kind: 'misfit'; readonly sighting: Sighting }
  | { readonly kind: 'doubt'; readonly doubt: Doubt };

function isFraction(type: DataType): boolean {
  return isNumeric(type) && !isIntegral(type);
}

function retyped(table: Table, index: number, type: DataType): Column {
  const { field, position } = table.columns[index];
  const column = { field: new StructField(field.name, type), position };
  return withGivenSpelling(column, table.options, table.request.timeZone);
}

/** Tells whether some spelling makes a text a value of the column's type, and loses nothing of it. */
function valueTest(column: Column, { options, request }: Table): (text: string) => boolean {
  const { field, respell } = column;
  const read = fieldReader(column, options, request.timeZone);
  if (isNumeric(field.dataType)) {
    const words = floatingWords(options, field.dataType);
    return (text) => {
      const standard = (respell ?? asNumber)(text);
      const isNumber = standard !== undefined && formOf(standard) !== FORMS.text;
      return words.has(text) || (isNumber && read(respell ? text : standard) !== undefined);
    };
  }
  const readsAs = (text: string, order: 'day' | 'month'): boolean =>
    read(asIsoDate(text, order) ?? text) !== undefined;
  return (text) =>
    read(text) !== undefined ||
    (!respell && !/^\d+$/.test(text) && (readsAs(text, 'day') || readsAs(text, 'month')));
}

/** The type by whose options the values of a type that was found are spelled. */
function spelledType(found: DataType, { preferDate }: CsvOptions): DataType | undefined {
  if (isDatetime(found)) {
    return found.kind === 'date' && preferDate ? DateType : TimestampType;
  }
  return isFraction(found) ? DoubleType : undefined;
}

function suggestedType(table: Table, index: number, found: DataType): DataType | undefined {
  const { layout, columns, options } = table;
  const texts = layout.sample.flatMap(
    (record) => textAt(record, columns[index].position, options.nullValue)?.trim() || [],
  );
  const [best] = [DoubleType, DateType, TimestampType]
    .map((type) => retyped(table, index, type))
    .map((column) => ({ column, count: texts.filter(valueTest(column, table)).length }))
    .sort((left, right) => right.count - left.count);
  const matters = found.kind === 'string' || changesStandardText(best.column, options);
  if (matters && best.count * 2 > texts.length) {
    return best.column.field.dataType;
  }
  // The first rows may be empty, and an option still holds for the later ones.
  const plain = spelledType(found, options);
  return plain && changesStandardText(retyped(table, index, plain), options) ? plain : undefined;
}

/**
 * The types that most of the first values suggest, by the index of their column.
 *
 * @param found The types of the text as it is.
 */
export function suggestedTypes(table: Table, found: readonly DataType[]): Map<number, DataType> {
  const suggested = found.map((type, index) => suggestedType(table, index, type));
  // Beside a column with decimal commas, 1.200 is no longer a plain fraction.
  const hasNumbers = suggested.includes(DoubleType);
  return new Map(
    found.flatMap((type, index) => {
      const suggestion =
        suggested[index] ?? (hasNumbers && isFraction(type) ? DoubleType : undefined);
      return suggestion ? [[index, suggestion] as const] : [];
    }),
  );
}

/** Without a declared type, there is also the doubt whether they are numbers at all. */
function verdictOf(
  witness: Witness,
  fractions: readonly NumberEvidence[],
): Spelling | Doubt | undefined {
  const { proofs = {}, unusual } = witness.numbers ?? {};
  if (proofs['.'] && proofs[',']) {
    const readings = `has a decimal comma, but ${quoteValue(proofs['.'].text)} has a point`;
    return { ...proofs[','], readings, remedy: 'Correct one of them' };
  }
  const verdict = witness.verdict(fractions);
  return unusual && fractions.length === 0 && verdict && 'respell' in verdict
    ? { ...unusual, readings: 'may be no number', remedy: 'Declare its type if it is one' }
    : verdict;
}

/** Holds every value of a file against the suggestions. */
export async function findingsOf(
  table: Table,
  suggested: ReadonlyMap<number, DataType>,
): Promise<Map<number, Finding>> {
  const trials = new Map(
    [...suggested].map(([index, type]) => {
      const column = retyped(table, index, type);
      return [witnessOf(column), { index, isValue: valueTest(column, table) }];
    }),
  );
  const findings = new Map<number, Finding>();
  await survey(table, [...trials.keys()], (witness, sighting) => {
    const trial = trials.get(witness);
    if (trial && !trial.isValue(sighting.text)) {
      findings.set(trial.index, { kind: 'misfit', sighting });
      trials.delete(witness);
    }
    return trials.has(witness);
  });
  const fractions = numbersOf([...trials.keys()]).filter(({ hasFraction }) => hasFraction);
  for (const [witness, { index }] of trials) {
    const { column } = witness;
    const verdict = column.respell ? undefined : verdictOf(witness, fractions);
    findings.set(
      index,
      verdict && !('respell' in verdict)
        ? { kind: 'doubt', doubt: verdict }
        : { kind: 'fits', column: { ...column, ...verdict }, spelling: verdict },
    );
  }
  return findings;
}
