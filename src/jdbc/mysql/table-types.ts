/** The types of a table's columns, as they are written in SQL. */
import type { DataType } from '../../schema/types.js';
import type { Column, Content } from '../column.js';
import { hasAtMost, isTimeWithin, usualTime } from '../write/text-limits.js';
import { JSON_CONTENT } from './json-numbers.js';
import { integerContent, isIntegerName } from './result-types.js';

/** A row of SHOW COLUMNS. */
export interface ShownColumn {
  readonly Field: string;
  readonly Type: string;
  readonly Null: 'YES' | 'NO';
  readonly Default: string | null;
  readonly Extra: string;
}

const CREATED_TYPES: Partial<Record<DataType['kind'], string>> = {
  void: 'LONGTEXT',
  boolean: 'BIT(1)',
  byte: 'TINYINT',
  short: 'SMALLINT',
  integer: 'INTEGER',
  long: 'BIGINT',
  float: 'FLOAT',
  double: 'DOUBLE',
  string: 'LONGTEXT',
  binary: 'LONGBLOB',
  date: 'DATE',
  // TIMESTAMP holds only the years 1970 to 2038.
  timestamp: 'DATETIME(6)',
  timestamp_ntz: 'DATETIME(6)',
};

export function columnTypeFor(type: DataType): string | undefined {
  return type.kind === 'decimal' ? type.simpleString() : CREATED_TYPES[type.kind];
}

/** The server would also take a member's number, or its name in another case. */
function membersOf(type: string): Set<string> {
  const quoted = type.match(/'(?:[^']|'')*'/g) ?? [];
  return new Set(
    quoted.map((member) => member.slice(1, -1).replaceAll("''", "'").replaceAll('\\\\', '\\')),
  );
}

function contentOf(type: string): Content {
  const [, name, first, second] = /^(\w*)(?:\((\d+)(?:,(\d+))?\))?/.exec(type) as RegExpExecArray;
  const size = Number(first ?? 0);
  const scale = second === undefined ? undefined : Number(second);
  if (isIntegerName(name)) {
    return integerContent(name, type.includes('unsigned'));
  }
  switch (name) {
    case 'decimal':
      return { kind: 'decimal', digits: { precision: size, scale: scale ?? 0 } };
    case 'float':
    case 'double':
      return { kind: name, scale, finite: true };
    case 'bit':
      return size === 1 ? { kind: 'boolean' } : { kind: 'binary', bits: size };
    case 'date':
      return { kind: 'date' };
    case 'year':
      return { kind: size === 2 ? 'unsupported' : 'year' };
    case 'datetime':
      return { kind: 'local_time', fractionDigits: size };
    case 'timestamp':
      return { kind: 'instant', fractionDigits: size };
    case 'time':
      return { kind: 'text', keeps: isTimeWithin(size), limit: usualTime(size) };
    case 'char':
      return { kind: 'text', keeps: hasAtMost(size), limit: { length: size }, paddedLength: 0 };
    case 'varchar':
      return { kind: 'text', keeps: hasAtMost(size), limit: { length: size } };
    case 'enum':
    case 'set': {
      const members = membersOf(type);
      const split = (text: string): string[] =>
        name === 'enum' ? [text] : (text.match(/[^,]+/g) ?? []);
      return {
        kind: 'text',
        keeps: (text) => split(text).every((part) => members.has(part)),
        limit: { members: [...members] },
        takesSeveral: name === 'set',
      };
    }
    case 'json':
      return JSON_CONTENT;
    case 'binary':
      return { kind: 'binary', length: size };
    default:
      if (/^(?:\w*text|uuid|inet[46])$/.test(name)) {
        return { kind: 'text', limit: {} };
      }
      return { kind: /^(?:\w*blob|varbinary)$/.test(name) ? 'binary' : 'unsupported' };
  }
}

export function tableColumn(shown: ShownColumn): Column {
  // MySQL 8 sends the type as a BLOB.
  const typeName = String(shown.Type);
  const refusesNull = shown.Null === 'NO' && !shown.Extra.includes('auto_increment');
  // MySQL's DEFAULT_GENERATED only means a default that is an expression.
  const isGenerated = /(?:VIRTUAL|STORED) GENERATED/.test(shown.Extra);
  return {
    name: shown.Field,
    typeName,
    content: contentOf(typeName),
    // Given NULL, a TIMESTAMP NOT NULL may store the current time.
    refusesNull,
    isRequired: refusesNull && shown.Default === null && !isGenerated,
    generation: isGenerated ? 'expression' : undefined,
    isStamped: /on update/i.test(shown.Extra),
  };
}
