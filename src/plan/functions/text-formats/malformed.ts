/** What from_json and from_csv do with a record that does not fit the schema. */
import { AnalysisError, DataError } from '../../../schema/errors.js';
import { quoteValue } from '../../../schema/misfit.js';
import type { DataType } from '../../../schema/types.js';
import type { FormatOptions } from './options.js';

export const MALFORMED_OPTIONS = ['mode', 'columnNameOfCorruptRecord'] as const;

export interface MalformedPolicy {
  /** The position of the field that takes the text of such a record, or -1. */
  readonly corruptField: number;
  /** Throws unless the mode is PERMISSIVE. */
  readonly tolerate: (text: string) => void;
}

export function malformedPolicy(
  type: DataType,
  options: FormatOptions<(typeof MALFORMED_OPTIONS)[number]>,
): MalformedPolicy {
  const mode = options.text('mode')?.toUpperCase();
  if (mode === 'DROPMALFORMED') {
    throw new AnalysisError('PARSE_MODE_UNSUPPORTED', `${options.owner} cannot drop rows`, {
      hint: 'Use the mode PERMISSIVE or FAILFAST.',
    });
  }
  const name = options.text('columnNameOfCorruptRecord') ?? '_corrupt_record';
  const fields = type.kind === 'struct' ? type.fields : [];
  const corruptField = fields.findIndex((field) => field.name === name);
  if (corruptField >= 0 && fields[corruptField].dataType.kind !== 'string') {
    throw new AnalysisError(
      'INVALID_CORRUPT_RECORD_TYPE',
      `The field "${name}" takes the text of malformed records, so it must be a STRING`,
    );
  }
  const tolerate = (text: string): void => {
    if (mode === 'FAILFAST') {
      throw new DataError(
        'MALFORMED_RECORD_IN_PARSING',
        `${options.owner} cannot read ${quoteValue(text)} as ${type.simpleString()}`,
        {
          hint: 'Correct the schema, or use the mode PERMISSIVE to get NULL for what does not fit.',
        },
      );
    }
  };
  return { corruptField, tolerate };
}
