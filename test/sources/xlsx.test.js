import { readFileSync } from 'node:fs';
import { beforeEach, describe, expect, test } from 'vitest';
import { folder, notes, sharedSession, valuesOf } from '../support/session.js';
import { workbook, zip } from '../support/workbook.js';

const spark = sharedSession();
const fixture = (name) => readFileSync(new URL(`fixtures/${name}.xlsx`, import.meta.url));
let told;
beforeEach(() => {
  told = notes();
});

/** @param content A file's bytes, or the rows of its only sheet. */
function read(content, schema, options = {}) {
  const bytes = Array.isArray(content) ? workbook({ Sheet1: content }) : content;
  const path = folder({ 'in.xlsx': bytes })('in.xlsx');
  return (schema ? spark.read.schema(schema) : spark.read).xlsx(path, options);
}

const textsOf = async (frame) => (await valuesOf(frame)).map((row) => row.map(String));
const ddlOf = async (frame) => (await frame.schema()).toDDL();

describe('values', () => {
  test.each(['openpyxl', 'xlsxwriter-1904'])('reads what %s wrote', async (name) => {
    const frame = read(fixture(name));
    expect(await ddlOf(frame)).toBe(
      'id INT,zip STRING,amount DOUBLE,paid BOOLEAN,day DATE,at TIMESTAMP,time STRING,span STRING,note STRING',
    );
    // prettier-ignore
    expect(await textsOf(frame)).toEqual([
      ['1', '00501', '1.1', 'true', '2024-03-01', '2024-03-31 02:30:00.123', '10:30:00', '36:00:00', 'a\nb 😀 <&>'],
      ['2', '10001', '0.3', 'false', '1904-01-03', '1999-12-31 23:59:59', '00:00:00', 'null', ' x '],
    ]);
    await expect(read(fixture(name), undefined, { sheet: 2 }).count()).rejects.toThrow(
      'in.xlsx:2: column "sum" has a formula that was never calculated (cell A2)',
    );
  });

  // prettier-ignore
  test.each([
    [{ stored: '1.1000000000000001' }, 'DOUBLE', '1.1'],
    [{ stored: '2.9999999999999996' }, 'INT', '3'],
    [{ stored: '0.33333333333333331' }, 'DOUBLE', '0.3333333333333333'],
    [{ stored: '9007199254740993' }, 'BIGINT', '9007199254740993'],
    [{ stored: '1.23456789012346E+17' }, 'BIGINT', '123456789012346000'],
    [{ stored: 0.25, format: '0.00%' }, 'DOUBLE', '0.25'],
    [{ stored: 5, format: '[Red]0 "days"\\h;[$-409]0.0E+0' }, 'INT', '5'],
    [{ stored: 501, format: '00000' }, 'STRING', '00501'],
    [{ stored: 5011234, format: '00000\\-0000' }, 'STRING', '00501-1234'],
    [{ stored: 59, format: 14 }, 'DATE', '1900-02-28'],
    [{ stored: 61, format: 'mmm' }, 'DATE', '1900-03-01'],
    [{ stored: 45352, format: 31 }, 'DATE', '2024-03-01'],
    [{ stored: 45352, format: 22 }, 'TIMESTAMP', '2024-03-01 00:00:00'],
    [{ stored: '45352.4166666666', format: 'yyyy-mm-dd' }, 'TIMESTAMP', '2024-03-01 10:00:00'],
    [{ stored: '45352.99999999999', format: 14 }, 'DATE', '2024-03-02'],
    [{ stored: '2024-03-01T09:59:59.9999999', type: 'd' }, 'TIMESTAMP', '2024-03-01 10:00:00'],
    [{ xml: '<f>1+2</f><v>3</v>' }, 'INT', '3'],
    [{ type: 'str', xml: '<f>A1</f><v>a_x000D_b_x005F_x0041_</v>' }, 'STRING', 'a\rb_x0041_'],
    [{ type: 'inlineStr', xml: '<is>\n<r><t>a </t></r><r><rPr><b/></rPr><t>&#x1F600;</t></r></is>' }, 'STRING', 'a 😀'],
    ['12', 'STRING', '12'],
    ['#N/A', 'STRING', '#N/A'],
  ])('infers %j as %s', async (cell, type, text) => {
    const frame = read([['a'], [cell]]);
    expect([await ddlOf(frame), await textsOf(frame)]).toEqual([`a ${type}`, [[text]]]);
  });

  test('reads shared rich text without its phonetic guide', async () => {
    const strings = ['<t/>', '<r><t>東</t></r><r><t>京</t></r><rPh><t>トウキョウ</t></rPh>'];
    const bytes = workbook({ Sheet1: [['a'], [{ type: 's', stored: 1 }]] }, { strings });
    expect(await valuesOf(read(bytes))).toEqual([['東京']]);
  });

  test('says which cell makes a column of numbers a string, or needs an option', async () => {
    const rows = [['a'], [1], ['1,5']];
    expect(await ddlOf(read(rows))).toBe('a STRING');
    expect(told.join()).toContain('in.xlsx:3: column "a" is read as string');
    await expect(read(rows, 'a double').count()).rejects.toThrow('Set decimalSeparator');
  });

  test('infers from every row, and takes text for a number only where nothing is lost', async () => {
    const rows = [['a', 'b', 'c'], ...new Array(3000).fill([1, 1, 1]), [1.5, '2', '02']];
    expect(await ddlOf(read(rows))).toBe('a DOUBLE,b INT,c STRING');
    expect(await ddlOf(read(rows.slice(0, 2), undefined, { inferSchema: false }))).toBe(
      'a STRING,b STRING,c STRING',
    );
  });

  // prettier-ignore
  test.each([
    [{ stored: '123456789.12000002' }, 'decimal(12,2)', '123456789.12'],
    [{ stored: 501, format: '00000' }, 'int', '501'],
    [{ stored: 45352, format: 22 }, 'date', '2024-03-01'],
    [{ stored: 45352.5, format: 22 }, 'timestamp_ntz', '2024-03-01 12:00:00'],
    [{ stored: 45352.5, format: 22 }, 'timestamp', '2024-03-01 11:00:00', { timeZone: 'Europe/Berlin' }],
    [{ stored: 45352, format: 14 }, 'date', '2024-03-01', { dateFormat: 'd.M.yyyy' }],
    ['1.3.2024', 'date', '2024-03-01', { dateFormat: 'd.M.yyyy' }],
    ['1.234,5', 'double', '1234.5', { decimalSeparator: ',' }],
    [1.234, 'double', '1.234', { decimalSeparator: ',' }],
  ])('reads %j as %s', async (cell, type, text, options) => {
    expect(await textsOf(read([['a'], [cell]], `a ${type}`, options))).toEqual([[text]]);
  });
});

describe('tables', () => {
  const table = [
    ['id', 'name'],
    [1, 'x'],
    [2, 'y'],
  ];
  const rows = table.slice(1);

  test('says which of several sheets it reads, and takes a name or a number', async () => {
    const bytes = workbook(
      { Old: [['a'], [0]], Data: table, More: [['a'], [3]] },
      { hidden: ['Old'] },
    );
    expect(await valuesOf(read(bytes))).toEqual(rows);
    expect(await valuesOf(read(bytes, undefined, { sheet: 'more' }))).toEqual([[3]]);
    expect(await valuesOf(read(bytes, undefined, { sheet: 1 }))).toEqual([[0]]);
    expect(told).toEqual([expect.stringContaining('the sheet "Data" is read, and not "More"')]);
    await expect(read(bytes, undefined, { sheet: 'Date' }).count()).rejects.toThrow(
      'has no sheet "Date"\n  Did you mean "Data"?',
    );
  });

  test('finds the header below a title, or is told where it is', async () => {
    const titled = [['Sales report'], [], ...table];
    expect(await valuesOf(read(titled))).toEqual(rows);
    expect(told).toEqual([expect.stringContaining('in.xlsx:3: this is taken for the header')]);
    expect(await valuesOf(read([['a', 'b'], ...table], 'name string'))).toEqual([['x'], ['y']]);
    expect(await valuesOf(read([['a', 'b'], ...table], undefined, { headerRow: 2 }))).toEqual(rows);
    await expect(read(titled, undefined, { headerRow: 2 }).count()).rejects.toThrow(
      "in.xlsx:2: the header's row is empty",
    );
  });

  test('leaves out empty rows and columns, but no value and no named column', async () => {
    const frame = read([
      [],
      [null, ' id ', 'x', 'X', null, 'none', null, null],
      [null, 1, 2, 3, null, null, null, null],
      [null, '', { type: 'str', xml: '<f>""</f><v></v>' }],
      [null, 4, null, null, null, null, 'late'],
    ]);
    expect(await ddlOf(frame)).toBe('id INT,x2 INT,X3 INT,none STRING,_c6 STRING');
    expect(await valuesOf(frame)).toEqual([
      [1, 2, 3, null, null],
      [4, null, null, null, 'late'],
    ]);
    expect(told.join()).toContain('the header has no name in column G');
  });

  test('takes columns by position without a header', async () => {
    const options = { header: false };
    expect(await ddlOf(read(rows, undefined, options))).toBe('_c0 INT,_c1 STRING');
    expect(await valuesOf(read(rows, 'a int, b string', options))).toEqual(rows);
    await expect(read(rows, 'a int', options).count()).rejects.toThrow(
      'in.xlsx:1: the record has a value beyond the 1 columns of the schema (cell B1)',
    );
  });

  test('joins workbooks by the names of their columns, and passes over lock files', async () => {
    const path = folder({
      'a.xlsx': workbook({ Sheet1: table }),
      'b.xlsx': workbook({
        Sheet1: [
          ['NAME', 'id'],
          ['z', 2.5],
        ],
      }),
      'c.xlsx': workbook({ Sheet1: [] }),
      '~$a.xlsx': 'owner',
      'other/d.xlsx': workbook({ Sheet1: [['id'], [1]] }),
    });
    expect(await valuesOf(spark.read.xlsx(path('*.xlsx')))).toEqual([...rows, [2.5, 'z']]);
    await expect(spark.read.xlsx(path('a.xlsx'), path('other')).count()).rejects.toThrow(
      'd.xlsx:1: the header has no column "name"',
    );
  });

  test('finds no rows in an empty sheet', async () => {
    expect(await read([], 'a int').count()).toBe(0);
    expect(await read([['a']]).count()).toBe(0);
    await expect(read([]).count()).rejects.toThrow('no data to take a schema from');
  });
});

describe('bad rows', () => {
  const error = { type: 'e', xml: '<f>1/0</f><v>#DIV/0!</v>' };
  const rows = [['id', 'a'], [1, 2], [2, error], [], [3, 4]];

  test.each([
    [error, 'string', 'has the error #DIV/0!'],
    [1.5, 'int', 'is int, but the value is "1.5"'],
    [1.239, 'decimal(5,2)', 'is decimal(5,2), but the value is "1.239"'],
    [45352, 'date', 'is date, but the value is "45352"'],
    [{ stored: 45352.5, format: 14 }, 'date', 'is date, but the value is "2024-03-01 12:00:00"'],
    [{ stored: 60, format: 14 }, 'date', 'is formatted as a date, but no date has the number 60'],
    [null, 'int not null', 'is not nullable, but has no value'],
  ])('refuses %j as %s', async (cell, type, problem) => {
    await expect(read([['id', 'a'], [], [1, cell]], `a ${type}`).count()).rejects.toThrow(
      `in.xlsx:3: column "a" ${problem} (cell B3)`,
    );
  });

  test('keeps rejects aside, and accounts for every row', async () => {
    const rejects = folder()('bad.jsonl');
    expect(await valuesOf(read(rows, undefined, { rejects }))).toEqual([
      [1, 2],
      [3, 4],
    ]);
    expect(JSON.parse(readFileSync(rejects, 'utf8'))).toMatchObject({
      line: 3,
      column: 'a',
      value: '#DIV/0!',
      raw: '["2","#DIV/0!"]',
    });
    expect(told.join()).toContain('1 of 3');
  });

  test('keeps the rest of a row under PERMISSIVE, and minds only declared columns', async () => {
    const kept = [2, null, '["2","#DIV/0!"]'];
    const schema = 'id int, a int not null, _corrupt_record string';
    expect((await valuesOf(read(rows, undefined, { mode: 'PERMISSIVE' })))[1]).toEqual(kept);
    expect((await valuesOf(read(rows, schema, { mode: 'PERMISSIVE' })))[1]).toEqual(kept);
    expect(await read(rows, 'id int').count()).toBe(3);
  });
});

describe('other files', () => {
  const good = workbook({ Sheet1: [['a'], [1]] });
  const altered = Buffer.from(good);
  altered[altered.lastIndexOf('PK\x01\x02') + 16] ^= 1;

  test.each([
    ['is encrypted', fixture('encrypted')],
    ['is in the old format .xls', Buffer.from('d0cf11e0a1b11ae1'.padEnd(2048, '0'), 'hex')],
    ['is cut off or damaged', good.subarray(0, -30)],
    ['is damaged, in its part xl/0.xml: its checksum is wrong', altered],
    ['is damaged, in its part xl/0.xml', workbook({ Sheet1: [['a'], [{ xml: '<v>1' }]] })],
    ['is not an Excel workbook', 'a,b\n1,2\n'],
    ['is a zip archive, but not an Excel workbook', zip({ 'a.csv': 'a' })],
  ])('says that a file %s', async (finding, bytes) => {
    await expect(read(bytes).count()).rejects.toThrow(`in.xlsx ${finding}`);
  });

  test('refuses a part that inflates absurdly, unless it is allowed to', async () => {
    const bytes = workbook({ Sheet1: [['a'], [1]] }, { strings: [' '.repeat(17_000_000)] });
    await expect(read(bytes).count()).rejects.toThrow('more than the limit of 100 times');
    expect(await read(bytes, 'a int', { maxInflation: 2000 }).count()).toBe(1);
  });
});
