/** The parts of CREATE TABLE. */
import { OptionError } from '../../schema/options.js';
import type { Column } from '../column.js';
import type { NewColumn, NewTable, WorkTable } from '../write/writer.js';
import type { Connection } from './connection.js';
import { quoteName } from './names.js';

/** What InnoDB allows an index. A character counts for four. */
const KEY_BYTES = 3072;
/** No column of a fixed size takes more. */
const FIXED_BYTES = 20;
/** Enough to tell rows apart, and within every row format's limit. */
const LOOKUP_PREFIX = 190;
const MOST_LOOKUP_COLUMNS = 4;

const TEXT_TYPE = /^(?:LONGTEXT|(?:VAR)?CHAR\((\d+)\))$/;
const SAFE_OPTION =
  /(?:ENGINE[\s=]+InnoDB|(?:DEFAULT\s+)?(?:CHARSET|CHARACTER\s+SET|COLLATE)[\s=]+\w+|(?:ROW_FORMAT|KEY_BLOCK_SIZE|STATS_\w+)[\s=]+\w+|COMMENT[\s=]*'(?:[^'\\]|'')*')/gi;

function definition({ name, type, nullable }: NewColumn): string {
  return `${quoteName(name)} ${type}${nullable ? '' : ' NOT NULL'}`;
}

/** Whatever the table's own character set. */
export function addedColumn(column: NewColumn): string {
  return definition(
    TEXT_TYPE.test(column.type)
      ? { ...column, type: `${column.type} CHARACTER SET utf8mb4` }
      : column,
  );
}

function tableOptions(given = ''): string {
  if (!/^[\s,]*$/.test(given.replace(SAFE_OPTION, ' '))) {
    throw new OptionError(
      'createTableOptions',
      "createTableOptions for MySQL takes only ENGINE=InnoDB, CHARSET, COLLATE, ROW_FORMAT, KEY_BLOCK_SIZE, STATS_... and COMMENT='...'",
      'For anything else, create the table yourself.',
    );
  }
  const options = given.match(SAFE_OPTION) ?? [];
  const hasCharset = options.some((option) => /^(?:DEFAULT|CHAR|COLLATE)/i.test(option));
  return ['ENGINE=InnoDB', ...(hasCharset ? [] : ['CHARACTER SET utf8mb4']), ...options].join(' ');
}

/** utf8mb4_bin ignores trailing spaces, and the two servers have other names for one that does not. */
async function exactCollation(connection: Connection): Promise<string> {
  const collations = await connection.rows<{ name: string }>(
    `SELECT COLLATION_NAME AS name FROM information_schema.COLLATIONS
     WHERE COLLATION_NAME IN ('utf8mb4_nopad_bin', 'utf8mb4_0900_bin') ORDER BY 1 DESC`,
  );
  return collations.at(0)?.name ?? 'utf8mb4_bin';
}

/** Keys of text and bytes share what the others leave of an index. */
function asKeys(keys: readonly NewColumn[], collation: string): NewColumn[] {
  const isOpen = ({ type }: NewColumn): boolean => type === 'LONGTEXT' || type === 'LONGBLOB';
  const taken = keys
    .filter((key) => !isOpen(key))
    .reduce((sum, { type }) => sum + (4 * Number(TEXT_TYPE.exec(type)?.[1]) || FIXED_BYTES), 0);
  const share = Math.max(Math.floor((KEY_BYTES - taken) / keys.filter(isOpen).length), 4);
  const sized: Partial<Record<string, string>> = {
    LONGTEXT: `VARCHAR(${share >> 2})`,
    LONGBLOB: `VARBINARY(${share})`,
  };
  return keys.map(({ name, type }) => ({
    name,
    type:
      (sized[type] ?? type) +
      (TEXT_TYPE.test(type) ? ` CHARACTER SET utf8mb4 COLLATE ${collation}` : ''),
    nullable: false,
  }));
}

/** What follows the table's name. */
export async function tableDefinition(
  connection: Connection,
  table: NewTable | string,
): Promise<string> {
  if (typeof table === 'string') {
    return `(${table}) ${tableOptions()}`;
  }
  const { columns, primaryKey, options } = table;
  const given = columns.filter(({ name }) => primaryKey.includes(name));
  const keys = given.length > 0 ? asKeys(given, await exactCollation(connection)) : [];
  const parts = [
    ...columns.map((column) => definition(keys[given.indexOf(column)] ?? column)),
    ...(keys.length > 0 ? [`PRIMARY KEY (${primaryKey.map(quoteName).join(', ')})`] : []),
  ];
  return `(${parts.join(', ')}) ${tableOptions(options)}`;
}

function indexPart({ name, typeName }: Column): string {
  const length = /^(?:var)?(?:char|binary)\((\d+)\)/.exec(typeName)?.[1];
  const isLong =
    length === undefined ? /^\w*(?:text|blob)/.test(typeName) : Number(length) > LOOKUP_PREFIX;
  return quoteName(name) + (isLong ? `(${typeName.startsWith('tiny') ? 60 : LOOKUP_PREFIX})` : '');
}

/** Its indexes are part of it, since CREATE INDEX commits even for a temporary table. */
export function workTableStatement(name: string, { query, number, keys }: WorkTable): string {
  const lookup = keys
    ? `, KEY (${keys.slice(0, MOST_LOOKUP_COLUMNS).map(indexPart).join(', ')})`
    : '';
  return `CREATE TEMPORARY TABLE ${name} (PRIMARY KEY (${number})${lookup}) ENGINE=InnoDB ${query}`;
}
