import type { CsvDialect } from '../../schema/csv-options.js';
import { openText } from '../text/text-file.js';
import { csvOptions } from './options.js';
import { firstRecords, isBlank } from './records.js';

/** The fields of a file's first line that is not blank. */
export async function firstFields(
  path: string,
  dialect: CsvDialect & { readonly encoding?: string | undefined },
): Promise<readonly string[] | undefined> {
  const options = { ...csvOptions.parse({}), encoding: dialect.encoding };
  const file = await openText({ path, name: path, size: 0 }, options, () => undefined);
  const { sep, quote, escape } = dialect;
  const syntax = {
    ...options,
    sep,
    quote,
    escape,
    lineSep: undefined,
    ignoreLeadingWhiteSpace: false,
  };
  return (await firstRecords(file, syntax, 0, 1)).find((record) => !isBlank(record))?.fields;
}
