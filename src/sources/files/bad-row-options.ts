/** The options of the formats that can go on after a bad row. */
import { z } from 'zod';
import { choice, OptionError, text } from '../../schema/options.js';
import type { StructType } from '../../schema/types.js';
import { rejectLimit, rejectsPath } from '../../stream/rejects.js';

export const badRowOptions = {
  mode: choice(['failfast', 'permissive', 'dropmalformed'])
    .default('failfast')
    .describe(
      'What a bad row does. FAILFAST stops the read, PERMISSIVE keeps it with NULL for what cannot be read, and DROPMALFORMED drops it.',
    ),
  columnNameOfCorruptRecord: text
    .default('_corrupt_record')
    .describe('The string column that gets the text of a bad row under PERMISSIVE.'),
  rejects: rejectsPath,
  maxRejects: rejectLimit,
};

export type BadRowOptions = z.output<z.ZodObject<typeof badRowOptions>>;

export function checkBadRowOptions(
  { mode, rejects, maxRejects, columnNameOfCorruptRecord }: Partial<BadRowOptions>,
  schema: StructType | undefined,
): void {
  if (rejects !== undefined && mode === 'permissive') {
    throw new OptionError(
      'rejects',
      'PERMISSIVE passes bad rows on, so there would be no rejects',
      'Keep either the mode or rejects.',
    );
  }
  if (maxRejects !== undefined && rejects === undefined && mode === 'failfast') {
    throw new OptionError(
      'maxRejects',
      'maxRejects has no effect, as the first bad row stops the read',
      'Set rejects to the path of a file for them.',
    );
  }
  const corrupt = schema?.fields.find(({ name }) => name === columnNameOfCorruptRecord);
  if (
    mode === 'permissive' &&
    corrupt &&
    (corrupt.dataType.kind !== 'string' || !corrupt.nullable)
  ) {
    throw new OptionError('schema', `The column "${corrupt.name}" must be a nullable string`);
  }
}
