import { AnalysisError } from '../schema/errors.js';
import { suggest } from '../schema/suggest.js';
import { arrowSource } from './arrow.js';
import { csvSource } from './csv.js';
import { jdbcSource } from './jdbc.js';
import { jsonSource } from './json.js';
import { parquetSource } from './parquet.js';
import type { SourceFormat } from './source.js';
import { textSource } from './text.js';
import { xlsxSource } from './xlsx.js';

export const SOURCE_FORMATS: Readonly<Record<string, SourceFormat>> = {
  csv: csvSource,
  json: jsonSource,
  text: textSource,
  parquet: parquetSource,
  arrow: arrowSource,
  xlsx: xlsxSource,
  jdbc: jdbcSource,
};

/** Looks a source or a sink up by the name of its format. */
export function formatNamed<Format>(
  formats: Readonly<Record<string, Format>>,
  name: string,
): Format {
  if (!Object.hasOwn(formats, name.toLowerCase())) {
    throw new AnalysisError('DATA_SOURCE_NOT_FOUND', `There is no format "${name}"`, {
      hint: suggest(name, Object.keys(formats), 'formats'),
    });
  }
  return formats[name.toLowerCase()];
}

export const FORMATS_BY_EXTENSION = Object.entries(SOURCE_FORMATS).flatMap(
  ([name, { extension }]) => (extension ? [[extension, name] as const] : []),
);

export function formatByExtension(path: string): string | undefined {
  return FORMATS_BY_EXTENSION.find(([extension]) => extension.test(path))?.[1];
}
