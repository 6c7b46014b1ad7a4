import type { CsvDialect } from '../../schema/csv-options.js';
import { usualName } from '../../schema/text/encodings.js';
import { openText } from '../text/text-file.js';
import { csvOptions } from './options.js';
import { firstRecords, isBlank } from './records.js';

/** How a file was written. */
export interface Writing extends CsvDialect {
  readonly encoding: string;
  readonly lineSep: string;
}

/** The fields of a file's first line that is not blank. */
export async function firstFields(
  path: string,
  writing: Writing,
): Promise<readonly string[] | undefined> {
  const { sep, quote, escape } = writing;
  const options = {
    ...csvOptions.parse({}),
    encoding: usualName(writing.encoding),
    lineSep: /^[\r\n]+$/.test(writing.lineSep) ? undefined : writing.lineSep,
  };
  const file = await openText({ path, name: path, size: 0 }, options, () => undefined);
  const syntax = { ...options, sep, quote, escape, ignoreLeadingWhiteSpace: false };
  return (await firstRecords(file, syntax, 0, 1)).find((record) => !isBlank(record))?.fields;
}
