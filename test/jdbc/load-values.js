/** Values at the edges of what columns keep. */
import { tableColumn } from '../../src/jdbc/mysql/table-types.js';
import { parseDecimal } from '../../src/schema/values/decimal.js';

export const VALUES = {
  boolean: [true, false],
  int: [0, 1, -1, 2, 127, 128, -129, 999, 1000, 16_777_217, 2 ** 31 - 1],
  bigint: [0n, 1n, 2n ** 31n, 2n ** 53n + 1n, -(2n ** 63n), 999_999_999_999_999n],
  float: [0, -0, 1, 0.1, 16_777_216, 3.4e38, 1e-45, NaN].map(Math.fround),
  double: [
    0,
    -0,
    1,
    0.1,
    0.1 + 0.2,
    1.5,
    999.99,
    1000,
    1e15,
    2 ** 62,
    1e21,
    1e-7,
    5e-324,
    0.123457,
    Infinity,
  ],
  'decimal(10,4)': ['0', '1', '-1.23', '1.239', '100', '999.99', '1000', '0.0001', '-0.5'],
  'decimal(3,3)': ['0', '0.5', '-0.125'],
  'decimal(20,0)': ['0', '10', '18446744073709551615', '9007199254740993'],
  date: ['0000-01-01', '0001-01-01', '2024-02-29', '9999-12-31', '+10000-01-01'],
  timestamp: [
    '2024-01-02 00:00:00',
    '2024-10-27 01:30:00',
    '1969-12-31 23:59:59.12',
    '2024-01-02 10:00:00.1234',
    '0001-01-01 00:00:00',
  ],
  timestamp_ntz: ['2024-03-31 02:30:00', '2024-01-02 10:00:00.000001'],
  string: [
    '',
    '0',
    '-0',
    '007',
    '1.0',
    '1.50',
    '1.239',
    '.5',
    '1e2',
    ' 1',
    '128',
    '0x10',
    'true',
    'abc',
    'abc ',
    '😀😀😀',
    'a\\\t\n',
    '\0',
    '[1.5,\n"a"]',
    '[0.1234567890123456789]',
    '1e-400',
    '10:00:00',
    '10:00:00.5',
    '2024-02-29',
    '2023-02-29',
    '2024-02-29 10:00:00.12',
    '2024-02-29T10:00:00Z',
    '2024-02-29 10:00:00.1234',
  ],
  binary: [Uint8Array.of(), Uint8Array.of(0, 171)],
};
export const COLUMNS = [
  'bit(1)',
  'tinyint',
  'int',
  'bigint',
  'bigint unsigned',
  'decimal(5,2)',
  'decimal(2,2)',
  'float',
  'double',
  'varchar(3)',
  'text',
  'json',
  "enum('abc','0')",
  'time',
  'date',
  'datetime(3)',
  'timestamp(6)',
  'binary(2)',
  'blob',
].map((Type) => tableColumn({ Field: 'v', Type, Null: 'YES', Extra: '' }));

/** What the server would make of the text. */
export function meaningOf(text, { kind }) {
  if (text === undefined || kind === 'text') {
    return text;
  }
  if (kind === 'float' || kind === 'double') {
    return kind === 'float' ? Math.fround(Number(text)) : Number(text);
  }
  return kind === 'integer' || kind === 'decimal'
    ? String(parseDecimal(text).round(10))
    : text.toLowerCase();
}

export const CASES = Object.keys(VALUES).flatMap((type) =>
  (/time|date|string/.test(type) ? ['+05:30', 'Europe/Berlin'] : ['UTC']).map((zone) => [
    type,
    zone,
  ]),
);
