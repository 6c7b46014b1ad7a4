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
const CASES = [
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

test('CSV options mean what they mean in Spark', { timeout: 600_000 }, async () => {
  notes();
  const at = folder(Object.fromEntries(CASES.map(([content], index) => [`${index}.csv`, content])));
  const reads = CASES.map(([, schema, options], index) => ({
    path: at(`${index}.csv`),
    schema,
    options,
  }));
  const script = fileURLToPath(new URL('read_csv.py', import.meta.url));
  const { stdout } = await promisify(execFile)(installSpark(), [script, JSON.stringify(reads)], {
    env: sparkEnvironment(),
  });
  const found = [];
  for (const { path, schema, options } of reads) {
    const frame = (schema ? spark.read.schema(schema) : spark.read).csv(path, options);
    const { fields } = await frame.schema();
    found.push({
      columns: fields.map(({ name, dataType }) => [name, dataType.simpleString()]),
      rows: await valuesOf(frame.selectExpr(...fields.map(({ name }) => `string(\`${name}\`)`))),
    });
  }
  expect(found).toEqual(JSON.parse(stdout));
});
