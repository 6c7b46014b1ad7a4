/** The parts of CREATE TABLE. */
import { OptionError } from '../../schema/options.js';
import type { NewColumn } from '../write/writer.js';
import { quoteName } from './names.js';

const PARAMETER = String.raw`\s*[\w.]+\s*(?:=\s*[\w.]+\s*)?`;
const SAFE_OPTIONS = new RegExp(
  String.raw`^(?:WITH\s*\(${PARAMETER}(?:,${PARAMETER})*\)\s*)?(?:TABLESPACE\s+\w+)?$`,
  'i',
);

export function columnDefinition({ name, type, nullable }: NewColumn): string {
  return `${quoteName(name)} ${type}${nullable ? '' : ' NOT NULL'}`;
}

export function tableOptions(given = ''): string {
  if (!SAFE_OPTIONS.test(given.trim())) {
    throw new OptionError(
      'createTableOptions',
      'createTableOptions for PostgreSQL takes only WITH (name = value, ...) and then TABLESPACE name',
      'For anything else, create the table yourself.',
    );
  }
  return given;
}
