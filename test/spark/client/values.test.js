import fc from 'fast-check';
import * as millrace from 'millrace';
import { EMPTY, from, of, throwError } from 'rxjs';
import { expect, it } from 'vitest';
import { sqlFrame } from '../../../src/plan/frame.js';
import { toArrowType } from '../../../src/schema/arrow/arrow-types.js';
import { decodeBatch } from '../../../src/schema/arrow/decode.js';
import { encodeBatch } from '../../../src/schema/arrow/encode.js';
import { UTC } from '../../../src/schema/values/time-zone.js';
import { anySchema, valueOf } from '../../support/arbitraries.js';
import { clusterUrl, ownConnection } from '../../support/cluster.js';
import { all, failureOf } from './support.js';

const { ArrayType, IntegerType, MapType, Row, StringType, StructField, StructType } = millrace;
const decoded = (batches, schema) => batches.flatMap((batch) => decodeBatch(batch, schema, UTC));

/** The rows go up as slices that start inside a byte of their bitmaps. */
async function expectRoundTrip(connection, schema, rows) {
  const batch = encodeBatch(rows, schema, UTC);
  const slices = [batch.slice(0, 3), batch.slice(3, 3), batch.slice(3, 14), batch.slice(14)];
  const frame = await connection.upload(from(slices), schema);
  const received = await all(connection.batches(frame, schema, UTC));
  expect(decoded(received, schema)).toEqual(decoded([batch], schema));
  const [first] = await connection.rows(frame, UTC);
  expect(first.schema).toEqual(schema);
  return received;
}

const sampleOf = (schema) => fc.sample(valueOf(schema), { numRuns: 40, seed: 1 });

it('carries every type up and down exactly, and hands it over in its own Arrow type', async () => {
  const atoms = StructType.fromDDL(`
    a void, b boolean, c tinyint, d smallint, e int, f bigint, g float, h double, i decimal(38,0),
    j decimal(38,38), k decimal(5,2), l string, m binary, n date, o timestamp, p timestamp_ntz,
    q interval year to month, r interval day to second`);
  const schema = atoms
    .add('list', new ArrayType(atoms))
    .add('map', new MapType(StringType, atoms))
    .add('hollow', new StructType([]));
  const [{ data }] = await expectRoundTrip(await ownConnection(), schema, sampleOf(schema));
  schema.fields.forEach(({ dataType }, at) => {
    expect(data.children[at].type).toBe(toArrowType(dataType));
  });
  expect(data.children.at(-3).children[0].type).toBe(toArrowType(atoms));
});

it('carries random nested types', async () => {
  const fields = fc.sample(anySchema, { numRuns: 20, seed: 2 });
  const schema = new StructType(fields.map((type, at) => new StructField(`c${at}`, type)));
  await expectRoundTrip(await ownConnection(), schema, sampleOf(schema));
});

it('keeps odd and repeated names, ranges of intervals, and what may not be NULL', async () => {
  const names = ['a', 'a', 'A', '', 'x.y', '`', '${x}', '😀 \n'];
  const inner = new StructType(
    names.map((name, at) => new StructField(name, at % 2 ? StringType : IntegerType, false)),
  );
  const schema = inner
    .add('inner', inner)
    .add('tight', new ArrayType(new MapType(inner, StringType, false), false), false)
    .add('hours', new millrace.DayTimeIntervalType('hour'))
    .add(
      'years',
      new ArrayType(new StructType().add('y y', new millrace.YearMonthIntervalType('year'))),
    );
  const values = names.map((name, at) => (at % 2 ? name : at));
  const [hours, years] = [
    new millrace.DayTimeInterval(3_600_000_000n),
    new millrace.YearMonthInterval(24),
  ];
  const rows = Array.from({ length: 20 }, (_, at) => [
    ...values,
    ...(at % 3 ? [null, []] : [Row.fromSeq(values), [new Map([[Row.fromSeq(values), 'v']])]]),
    hours,
    [[years]],
  ]);
  await expectRoundTrip(await ownConnection(), schema, rows);
});

it('carries no rows, rows without columns, and lists that are all empty', async () => {
  const connection = await ownConnection();
  const schema = StructType.fromDDL('a array<array<string>>, b map<string,binary>, c void');
  const frame = await connection.upload(EMPTY, schema);
  expect(await all(connection.batches(frame, schema, UTC))).toEqual([]);
  await expectRoundTrip(connection, schema, Array(20).fill([[], new Map(), null]));
  await expectRoundTrip(connection, new StructType([]), Array(20).fill([]));
});

it('carries a batch and a row that are larger than a message may be, in their order', async () => {
  const connection = await ownConnection(`${clusterUrl()}/;grpc_max_message_size=200000`);
  const schema = StructType.fromDDL('id int not null, text string');
  const rows = Array.from({ length: 12_000 }, (_, id) => [
    id,
    id === 10_000 ? 'é'.repeat(5e6) : String(id).repeat(250),
  ]);
  const frame = await connection.upload(of(encodeBatch(rows, schema, UTC)), schema);
  expect(frame.chunks.map((chunk) => typeof chunk)).toEqual(Array(4).fill('string'));
  const received = decoded(await all(connection.batches(frame, schema, UTC)), schema);
  expect(received.length).toBe(rows.length);
  expect(received.findIndex((row, id) => row.get(0) !== id || row.get(1) !== rows[id][1])).toBe(-1);
});

it("passes on the error of an upload's source as it is", async () => {
  const mine = new TypeError('mine');
  const upload = (await ownConnection()).upload(
    throwError(() => mine),
    StructType.fromDDL('a int'),
  );
  expect(await failureOf(upload)).toBe(mine);
});

it('fails where Spark has another type than the expected one', async () => {
  const connection = await ownConnection();
  const cases = [
    ['1', 'a bigint', 'column "a" is int'],
    ['1.5', 'a decimal(2,0)', 'column "a" is decimal(2,1)'],
    ["timestamp_ntz'2020-01-01'", 'a timestamp', 'column "a" is timestamp_ntz'],
    ['array(struct(1F))', 'a array<struct<b:double>>', 'column "a" is array<struct<col1:float>>'],
    ['1Y', 'a smallint', 'column "a" is tinyint'],
    ['1, 2', 'a int', 'it has 2 columns'],
    [
      "parse_json('1') AS v",
      'a struct<value:binary,metadata:binary>',
      'type variant of column "v"',
    ],
  ];
  for (const [values, ddl, said] of cases) {
    const frame = sqlFrame(`SELECT ${values} FROM VALUES (0)`);
    const batches = connection.batches(frame, StructType.fromDDL(ddl), UTC);
    expect((await failureOf(all(batches))).message).toContain(said);
  }
});
