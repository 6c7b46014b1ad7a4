/** The columns that are made for the input's. */
import { parseType } from '../../schema/ddl.js';
import { ParseError, UnsupportedError } from '../../schema/errors.js';
import { OptionError } from '../../schema/options.js';
import { suggest } from '../../schema/suggest.js';
import type { DataType, StructField, StructType } from '../../schema/types.js';
import type { Dialect } from '../dialect.js';
import { namedAlike } from '../match-columns.js';
import type { NewColumn } from './writer.js';

const OPTION = 'createTableColumnTypes';
const DECLARATION = /\s*(?:`((?:[^`]|``)+)`|([^\s,`]+))\s+((?:[^,(<]|\([^)]*\)|<[^>]*>)+)(?:,|$)/y;

/** Types by the input's own names. A length is kept as SQL, since Spark's string type has none. */
export type DeclaredTypes = ReadonlyMap<string, DataType | string>;

/** The input's column that an option names. */
export function fieldNamed(name: string, schema: StructType, option: string): StructField {
  const [field] = namedAlike(name, schema.fields);
  if (!field) {
    throw new OptionError(
      option,
      `${option} names "${name}", which is not a column of the rows`,
      suggest(name, schema.fieldNames(), 'columns'),
    );
  }
  return field;
}

function declaredType(text: string): DataType | string {
  const sized = /^(char|varchar)\s*\(\s*(\d+)\s*\)$/i.exec(text);
  try {
    return sized ? `${sized[1].toUpperCase()}(${sized[2]})` : parseType(text);
  } catch (error) {
    const hint =
      "It takes Spark's types, such as VARCHAR(20) or DECIMAL(12,2). For others, create the table yourself.";
    throw error instanceof ParseError
      ? new OptionError(OPTION, `${OPTION} has no type "${text}"`, hint)
      : error;
  }
}

/** Only parsed types reach the SQL, never the option's own text. */
export function parseColumnTypes(text: string, schema: StructType): DeclaredTypes {
  const types = new Map<string, DataType | string>();
  for (let offset = 0; offset < text.length; offset = DECLARATION.lastIndex) {
    DECLARATION.lastIndex = offset;
    const match = DECLARATION.exec(text);
    if (!match) {
      throw new OptionError(
        OPTION,
        `${OPTION} cannot be read from "${text.slice(offset).trim()}"`,
        'Write it as: name VARCHAR(64), amount DECIMAL(12,2)',
      );
    }
    const name = match.at(1)?.replaceAll('``', '`') ?? match[2];
    types.set(fieldNamed(name, schema, OPTION).name, declaredType(match[3].trim()));
  }
  return types;
}

export function newColumn(
  { name, dataType, nullable }: StructField,
  declared: DeclaredTypes,
  dialect: Dialect,
  place: string,
): NewColumn {
  const wanted = declared.get(name) ?? dataType;
  if (typeof wanted === 'string') {
    return { name, type: wanted, nullable };
  }
  const type = dialect.columnTypeFor(wanted);
  if (type === undefined) {
    throw new UnsupportedError(
      `${place}: the type ${wanted.simpleString()} of column "${name}"`,
      `${dialect.productName} has no such type. Convert the column to a string, or leave it out.`,
    );
  }
  return { name, type, nullable };
}
