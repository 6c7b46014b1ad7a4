import { z } from 'zod';
import { AnalysisError } from '../schema/errors.js';
import type { StructType } from '../schema/types.js';
import { fileSink } from './files/file-sink.js';
import { lineParts } from './files/line-files.js';
import { lineOptions } from './files/options.js';
import { requireRemoteEncoding } from './files/remote/limits.js';

const options = z.object(lineOptions);

function requireColumns(schema: StructType): void {
  if (schema.length !== 1 || schema.fields[0].dataType.kind !== 'string') {
    throw new AnalysisError(
      'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
      `A text file holds one string column, not (${schema.toDDL()})`,
      {
        hint: 'Select one column and cast it to string, or write CSV.',
      },
    );
  }
}

/** A line for each row of one string column. */
export const textSink = fileSink({
  name: 'text',
  options,
  requireColumns,
  remote: { check: requireRemoteEncoding },
  parts: (given, request) =>
    lineParts(request, given, { extension: '.txt', layout: { format: 'text' } }),
});
