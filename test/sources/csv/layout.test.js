import { describe, expect, test } from 'vitest';
import { folder, notes, sharedSession, valuesOf } from '../../support/session.js';
import { csvReader, tableOf } from './reader.js';

const spark = sharedSession();
const read = csvReader(spark);

const SCHEMA = 'id INT,name STRING,qty INT';
const TABLE = [SCHEMA, '1|Ann|5', '2|Lee, Bo|7'];
const CLEAN = 'id,name,qty\n1,Ann,5\n2,"Lee, Bo",7\n';

describe.each([
  ['inferred', { inferSchema: true }],
  ['declared', { schema: SCHEMA }],
])('with %s types', (_, options) => {
  const padding = options.schema ? undefined : 'empty columns at the end';

  // prettier-ignore
  test.each([
    ['a clean file', CLEAN],
    ['semicolons', 'id;name;qty\n1;Ann;5\n2;Lee, Bo;7\n', 'taken to be ";"'],
    ['tabs', 'id\tname\tqty\n1\tAnn\t5\n2\tLee, Bo\t7\n', 'taken to be "\\t"'],
    ['bars', '"id"|"name"|"qty"\n1|"Ann"|5\n2|"Lee, Bo"|7\n', 'taken to be "|"'],
    ['a sep= line', '\uFEFFsep=:\r\nid:name:qty\r\n1:Ann:5\r\n2:Lee, Bo:7\r\n'],
    ['a title', `Stock of May\n${CLEAN}`, 'in.csv:2: this is taken for the header'],
    ['a padded title', `Stock,,\n,,\n${CLEAN}`, 'in.csv:3: this is taken for the header'],
    ['details of an export', `By:,ann\nDisk:,5" wide\n\n${CLEAN}`, 'in.csv:4: this is taken'],
    ['a line of spaces', CLEAN.replace('5\n', '5\n   \n')],
    ['rows of separators', `${CLEAN.replace('5\n', '5\n,,\n')},,\n`, 'in.csv:3: rows of bare'],
    ['empty columns', CLEAN.replaceAll('\n', ',,\n'), padding],
    ['a separator after each row', 'id,name,qty\n1,Ann,5,\n2,"Lee, Bo",7,\n', padding],
    ['a separator after the header', CLEAN.replace('qty', 'qty,'), padding],
    ['spaces after names', CLEAN.replace('id,name', 'id ,name ')],
    ['spaces after separators', 'id, name, qty\n1, Ann, 5\n2, "Lee, Bo", 7\n', 'the space after'],
  ])('reads %s', async (_, content, guess) => {
    const told = notes();
    const frame = read(content, options);
    expect(await tableOf(frame)).toEqual(TABLE);
    expect(await frame.count()).toBe(2);
    expect(told).toEqual(guess ? [expect.stringContaining(guess)] : []);
  });

  test('reads a title above semicolons', async () => {
    notes();
    const content = 'Stock, May\n\nid;name;qty\n1;Ann;5\n2;Lee, Bo;7\n';
    expect(await tableOf(read(content, options))).toEqual(TABLE);
  });
});

test('matches declared columns whatever their case, spaces and order', async () => {
  const content = 'QTY ,other,Name,ID\n5,x,Ann,1\n7,y,"Lee, Bo",2\n';
  expect(await tableOf(read(content, { schema: SCHEMA }))).toEqual(TABLE);
});

// prettier-ignore
test.each([
  ['a\n1\n2\n3,4\n5,6\n7,8\n', {}, 'in.csv:4: the row has 2 fields'],
  ['name\nAnn\nLee, Bo\nDoe, Jo\nRoe, Al\n', {}, 'in.csv:3: the row has 2 fields'],
  ['a,b\nx,y\np,q,r\ns,t,u\n1,2,3\n', {}, 'in.csv:3: the row has 3 fields'],
  ['1,5;2,5\n3,5;4,5\n', { header: false }, 'both "," and ";" fit as the separator'],
  ['a;b|c\n1;2|3\n', {}, 'both ";" and "|" fit as the separator'],
  ['a;b\n1;2\n', { schema: 'a int, c int' }, 'the header has no column "c"\n  Did you mean "a" or "b"?'],
  ['a;b\n1;2;3\n4\n', {}, 'in.csv:2: the row has 3 fields'],
  [`a,b,\n${'1,2,\n'.repeat(200)}1,2,3\n`, {}, 'in.csv:202: field 3 has a value'],
])('loses no row of %j to a guess', async (content, options, message) => {
  notes();
  await expect(read(content, options).count()).rejects.toThrow(message);
});

// prettier-ignore
test.each([
  ['a\nx;y\nz;w\n', {}, [['x;y'], ['z;w']]],
  ['x;y\nz\nw\n', { header: false }, [['x;y'], ['z'], ['w']]],
  ['x;y\nz;w\n', { header: false, schema: 'a string' }, [['x;y'], ['z;w']]],
  ['a;b\n1;2\n', { sep: ',' }, [['1;2']]],
  ['1,a|b\n2,c|d\n', { header: false }, [['1', 'a|b'], ['2', 'c|d']]],
  ['x,y\n"\na,b\n1,2\n', { skipRows: 2 }, [['1', '2']]],
  ['Title,\na,b\n1,2\n', { skipRows: 0 }, [['a', 'b'], ['1', '2']]],
  ['a,b\n,\n', { skipEmptyRows: false }, [[null, null]]],
  ['a,b\n,\n', { name: 'part-00000.csv' }, [[null, null]]],
  ['1,2\n,\n', { header: false }, [['1', '2'], [null, null]]],
  [',n\na,none\nb,1\n', {}, [['a', 'none'], ['b', '1']]],
  ['a,b,\n1,2,3\n', {}, [['1', '2', '3']]],
  ['a, b\n1, 2\n', { ignoreLeadingWhiteSpace: false }, [['1', ' 2']]],
])('guesses nothing about %j under %j', async (content, options, rows) => {
  const told = notes();
  expect(await valuesOf(read(content, options))).toEqual(rows);
  expect(told).toEqual([]);
});

test('tells a guess once for many files, and not at all when told to be quiet', async () => {
  const at = folder({ '1.csv': 'a;b\n1;2\n', '2.csv': 'b;a\n4;3\n', '3.csv': 'a,b\n5,6\n' });
  const told = notes();
  const rows = () => valuesOf(spark.read.csv(at(), { header: true }));
  expect((await rows()).join(' ')).toBe('1,2 3,4 5,6');
  spark.sparkContext.setLogLevel('error');
  await rows();
  spark.sparkContext.setLogLevel('WARN');
  expect(told).toEqual([
    `millrace: ${at('1.csv')}: the separator is taken to be ";". Set sep if that is wrong.`,
  ]);
});
