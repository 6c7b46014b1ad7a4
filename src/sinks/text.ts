import { join } from 'node:path';
import { writeFile } from 'node:fs/promises';
import { z } from 'zod';
import { AnalysisError, invalidArgument } from '../schema/errors.js';
import { quoteValue } from '../schema/misfit.js';
import { STANDARD_STREAM } from '../sources/files/paths.js';
import { iterate } from '../stream/pace.js';
import type { Partitions } from '../stream/partitions.js';
import type { StructType } from '../schema/types.js';
import { stageLineFiles } from './files/line-files.js';
import { fileOptions, lineOptions } from './files/options.js';
import { inspectParts } from './files/part-files.js';
import { storedSchema } from './files/part-format.js';
import { stageFiles } from './files/staging.js';
import { requireRemoteEncoding } from './files/remote/limits.js';
import type { SinkFormat, StagedWrite } from './sink.js';

const options = z.object({ ...lineOptions, ...fileOptions });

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
export const textSink: SinkFormat<typeof options> = {
  options,
  checkRemote: requireRemoteEncoding,
  inspect: (given, inspection) => inspectParts(given, inspection, requireColumns),
  stage: async (given, request) => {
    const schema = storedSchema(request.rows.schema, request.partitionBy);
    requireColumns(schema);
    return stageLineFiles(request, given, { extension: '.txt', layout: { format: 'text' } });
  },
};

function lacksText(part: unknown): boolean {
  return typeof part === 'object' && part?.toString === Object.prototype.toString;
}

export function lineOf(item: unknown): string {
  const text = String(item);
  if (text.includes('[object ') && [item].flat(Infinity).some(lacksText)) {
    throw invalidArgument(
      `${quoteValue(item)} has no text of its own`,
      'Map the elements to strings first, as with JSON.stringify.',
    );
  }
  return `${text}\n`;
}

/** A part file for each partition of an RDD. */
export function stageLines(partitions: Partitions<unknown>, path: string): Promise<StagedWrite> {
  if (path === STANDARD_STREAM) {
    throw invalidArgument(
      'saveAsTextFile writes a folder, and not to standard output',
      'Print the elements with foreach, or write a DataFrame.',
    );
  }
  const write = async (folder: string): Promise<number> => {
    let count = 0;
    for (const [index, partition] of (await partitions()).entries()) {
      const text = async function* (): AsyncGenerator<string> {
        for await (const chunk of iterate(partition)) {
          count += chunk.length;
          yield chunk.map(lineOf).join('');
        }
      };
      await writeFile(join(folder, `part-${String(index).padStart(5, '0')}`), text());
    }
    return count;
  };
  return stageFiles({ path, mode: 'errorifexists', singleFile: false }, { write });
}
