import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { installSpark, sparkEnvironment } from '../../scripts/spark/install.js';
import { folder, notes, sharedSession, valuesOf } from '../support/session.js';

const spark = sharedSession();
const TEXTS = 'a string, b string';
const CORRUPT = 'a int, b string, c date, _corrupt_record string';
const DIRTY = '1,x,2024-01-02\nz,y,2024-01-03\n3,y\n4,y,2024-01-04,more\n5,y,never\n';

// prettier-ignore
const CSV = [
  [DIRTY, CORRUPT, { mode: 'PERMISSIVE' }],
  [DIRTY, 'a int, b string, c date', { mode: 'DROPMALFORMED' }],
  ['1,x\nz,y\n', 'a int, why string, b string', { mode: 'PERMISSIVE', columnNameOfCorruptRecord: 'why' }],
  ['#no\n1,#\n', TEXTS, { comment: '#' }],
  [' x , y \n', TEXTS, { ignoreLeadingWhiteSpace: true }],
  [' x , y \n', TEXTS, { ignoreTrailingWhiteSpace: true }],
  ['"",\n', TEXTS, { emptyValue: 'none' }],
  ['NA,x\n', TEXTS, { nullValue: 'NA' }],
  ["'x,y','it\\'s'\n", TEXTS, { quote: "'", escape: '\\' }],
  ['x||y\n', TEXTS, { sep: '||' }],
  ['a,b;c,d;', TEXTS, { lineSep: ';' }],
  ['"a"b"c",x\n', TEXTS, { unescapedQuoteHandling: 'STOP_AT_CLOSING_QUOTE' }],
  ['"a"b"c",x\n', TEXTS, { unescapedQuoteHandling: 'STOP_AT_DELIMITER' }],
  ['p,q\n1,2\n', TEXTS, { header: true, enforceSchema: true }],
  ['?,big,-big\n', 'a double, b double, c float', { nanValue: '?', positiveInf: 'big', negativeInf: '-big' }],
  ['"1.234,5"\n', 'a decimal(9,2)', { locale: 'de-DE' }],
  ['02/01/24,1.7.2024 9:05\n', 'a date, b timestamp', { dateFormat: 'dd/MM/yy', timestampFormat: 'd.M.yyyy H:mm', timeZone: 'Europe/Berlin' }],
  ['2024 07 01 09\n', 'a timestamp_ntz', { timestampNTZFormat: 'yyyy MM dd HH' }],
  ['a,,A,b\n1,2.5,true,2024-01-02\n', null, { header: true, inferSchema: true }],
  ['2024-01-02\n', null, { inferSchema: true, preferDate: false }],
];

const NESTED =
  'a int, s struct<x: int, y: int>, l array<int>, m map<string, int>, _corrupt_record string';
const MIXED =
  '{"a":1}\n{"a":"x","l":[1]}\n{"a":2,"s":{"x":"x","y":1}}\n{"a":3,"l":[1,"x"]}\n{"a":4,"m":{"k":"x"}}\nnot json\n';

// prettier-ignore
const JSON_TEXTS = [
  [MIXED, NESTED, { mode: 'PERMISSIVE' }],
  [MIXED, NESTED, { mode: 'DROPMALFORMED' }],
  ['{"a":1}\n{"a":\n', null, { mode: 'PERMISSIVE' }],
  ['{"b":1,"a":{"z":[1,2.5]}}\n{"c":true,"b":"x","d":12345678901234567890}\n', null, {}],
  ['[{"a":1},\n{"a":2}]', null, { multiLine: true }],
  ['{"a":1,"b":[true]}\n', null, { primitivesAsString: true }],
  ['{"a":1.50}\n{"a":10.5}\n', null, { prefersDecimal: true }],
  ['{"a":1,"b":null,"c":[]}\n', null, { dropFieldIfAllNull: true }],
  ['{"a":"2024-01-02T03:04:05"}\n', null, { inferTimestamp: true, timeZone: 'Asia/Tokyo' }],
  ["{'a':NaN}\n", 'a double', {}],
  ['{a:/* one */01}\n', null, { allowComments: true, allowUnquotedFieldNames: true, allowNumericLeadingZeros: true }],
  ['{"a":"02/01/24","b":1700000000}\n', 'a date, b timestamp', { dateFormat: 'dd/MM/yy' }],
  ['{"a":1};{"a":2}', null, { lineSep: ';' }],
];
const CASES = [
  ...CSV.map((each) => [...each, 'csv']),
  ...JSON_TEXTS.map((each) => [...each, 'json']),
];

test('the options of CSV and JSON mean what they mean in Spark', { timeout: 600_000 }, async () => {
  notes();
  const at = folder(Object.fromEntries(CASES.map(([content], index) => [index, content])));
  const reads = CASES.map(([, schema, options, format], index) => ({
    path: at(String(index)),
    format,
    schema,
    options,
  }));
  const script = fileURLToPath(new URL('read_text.py', import.meta.url));
  const { stdout } = await promisify(execFile)(installSpark(), [script, JSON.stringify(reads)], {
    env: sparkEnvironment(),
  });
  const found = [];
  for (const { path, format, schema, options } of reads) {
    const frame = (schema ? spark.read.schema(schema) : spark.read)
      .format(format)
      .load(path, options);
    const { fields } = await frame.schema();
    found.push({
      columns: fields.map(({ name, dataType }) => [name, dataType.simpleString()]),
      rows: await valuesOf(frame.selectExpr(...fields.map(({ name }) => `string(\`${name}\`)`))),
    });
  }
  expect(found).toEqual(JSON.parse(stdout));
});
