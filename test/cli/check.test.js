import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Log } from '../../src/api/log.js';
import { reviewPipeline } from '../../src/pipeline/check/review.js';
import { loadDraft } from '../../src/pipeline/load.js';
import { Secrets } from '../../src/schema/secrets.js';
import { describeEachDatabase } from '../jdbc/harness.js';
import { project, SINK, SOURCE } from '../pipeline/harness.js';
import { workbook } from '../support/workbook.js';
import { millrace } from './command.js';

/** Expects a mistake at each `§` and nowhere else. */
async function review(marked, { files, isOffline = false, isFollowed, environment = {} } = {}) {
  const { at } = project(marked.replaceAll('§', ''), files);
  const call = { parameters: new Map(), environment, secrets: new Secrets(), isOffline };
  const found = await reviewPipeline(await loadDraft(at('pipeline.yaml'), call), {
    isOffline,
    isFollowed,
    log: new Log(() => undefined),
  });
  const marks = marked
    .split('\n')
    .flatMap((line, index) =>
      [...line.matchAll(/§/g)].map((mark, count) => `${index + 1}:${mark.index - count + 1}`),
    );
  const messages = found.mistakes.map(({ message }) => message);
  expect(
    found.mistakes.map(({ position }) => `${position.line}:${position.column}`),
    messages.join('\n'),
  ).toEqual(marks);
  return { ...found, messages, at };
}

const MANY = `§nmae: many
sources:
  orders: { path: orders.csv, §heder: true }
  customers: { url: "§\${env.SHOP_URL}", dbtable: customers, schema: "name string, age int" }
transforms:
  priced:
    from: orders
    §step:
      - filter: §amout > 1
      - withColumns: { total: amount * §qty, twice: amount * 2, label: §uper(customer) }
      - sort: twice
      - selectExpr: [total + twice AS sum, §twize AS other, customer]
  joined: { sql: "SELECT sum, §agee FROM priced JOIN customers ON customer = name" }
  typed: { sql: §"SELECT array(1) + id FROM orders" }
  broken: { sql: "SELECT id FROM orders WHERE §FROM" }
  after: { sql: "SELECT anything FROM broken" }
  one: { from: other }
  other: { from: §one }
sinks:
  first: { from: §pricd, path: first.csv }
  second: { from: orders, path: second.csv, mode: §overwrit }
  §third: { from: orders, path: third.txt }
  fourth: { from: orders, path: fourth, format: parquet, partitionBy: §costumer }
`;

it('finds every mistake at once, and none that only follows from another', async () => {
  const { messages } = await review(MANY);
  const hints = [
    'name',
    'header',
    'steps',
    'amount',
    'upper',
    'twice',
    'age',
    'priced',
    'overwrite',
    'customer',
  ];
  hints.forEach((name) => expect(messages.join('\n')).toContain(`Did you mean "${name}"`));
  expect(messages.join('\n')).toMatch(/SHOP_URL is not set[^]*cycle: one reads other reads one/);
});

it('tells each unknown key and unset variable of one node, and each wrong step', async () => {
  await review(`sources:
  orders: { path: "§\${env.IN}/§\${env.DAY}.csv", §sepp: ";", §colour: red, schema: id int }
transforms:
  result:
    from: orders
    steps: [{ filter: "id > §>" }, { sort: §idd }, §frobnicate, { limit: §x }]
${SINK}`);
});

it('uses only declared schemas when offline', async () => {
  const { notes, failures } = await review(
    `sources:
  declared: { path: nowhere.csv, schema: id int, fileNameColumn: file }
  table: { url: "postgres://user@127.0.0.1:1/db", dbtable: t }
transforms:
  result: { sql: "SELECT id, file, §name FROM declared" }
  unknown: { sql: "SELECT whatever FROM table" }
${SINK}  copy: { from: declared, url: "postgres://user@127.0.0.1:1/db", dbtable: u, mode: upsert, keys: §di }`,
    { isOffline: true },
  );
  expect(failures).toEqual([]);
  expect(notes.map(({ text }) => text)).toEqual([
    expect.stringContaining('"table" declares no schema'),
  ]);
});

it('needs no variable when offline, and says what that leaves unchecked', async () => {
  const { at } = project(`sources:
  orders: { url: '\${env.UNSET_SHOP}', dbtable: orders, schema: id int }
transforms:
  result: { sql: SELECT idd FROM orders }
sinks:
  out: { from: result, url: '\${env.UNSET_WAREHOUSE}', dbtable: orders }
onFailure: \${env.UNSET_HOOK}`);
  const { stderr } = await millrace(['check', 'pipeline.yaml', '--offline'], { cwd: at() });
  expect(stderr.split('\n')).toEqual([
    expect.stringContaining('note: The source "orders" uses a variable that is not set'),
    expect.stringContaining('note: The sink "out" uses a variable that is not set'),
    'pipeline.yaml:4:25: There is no column "idd"',
    '  Did you mean "id"?',
    'pipeline: 1 mistake',
    '',
  ]);
});

it('applies the rules of following only when asked', async () => {
  const piped = (mode) => `sources:
  lines: { path: '-', format: json, schema: id int }
sinks:
  out: { from: lines, path: out, format: json, mode: ${mode} }`;
  await review(piped('overwrite'));
  await review(piped('§overwrite'), { isFollowed: true });
  await review(piped('append'), { isFollowed: true });
});

it('checks what an incremental run would refuse', async () => {
  await review(
    `sources:
  inbox: { path: "inbox/*.csv", schema: id int, incremental: files }
transforms:
  total: { sql: SELECT count(*) AS n FROM inbox }
sinks:
  replaced: { from: inbox, path: a, format: json, mode: §overwrite }
  counted: { from: §total, path: b, format: json, mode: append }`,
  );
});

describeEachDatabase('the check of a sink', (database) => {
  it('holds the rows against the table, and changes nothing', async () => {
    await database.query('CREATE TABLE kept (id INT, customer DATE, due INT NOT NULL)');
    const sink = (name, rest) => `  ${name}: { from: orders, url: "${database.url}", ${rest} }\n`;
    const { messages } = await review(
      `${SOURCE}  stored: { url: "${database.url}", dbtable: kept, incremental: { cursor: §deu } }\nsinks:\n` +
        sink('§misfit', 'dbtable: kept, mode: append') +
        sink('fresh', 'dbtable: fresh'),
    );
    expect(messages[1]).toMatch(/no column "amount"[^]*"due"/);
    await expect(database.query('SELECT * FROM fresh')).rejects.toThrow();
  });
});

it('holds a declared schema against the header of a CSV file or a workbook', async () => {
  const marked = `sources:
  §result: { path: a.csv, schema: "id int, amout int" }
  §sheet: { path: a.xlsx, schema: "idd int" }
  good: { path: a.csv, schema: "AMOUNT int" }
${SINK}`;
  const files = { 'a.csv': 'id,amount\n1,x\n', 'a.xlsx': workbook({ Sheet1: [['id'], [1]] }) };
  const { messages, failures } = await review(marked, { files });
  expect(messages[0]).toMatch(/a\.csv:1: the header has no column "amout"\n.*"amount"/);
  expect(messages[1]).toMatch(/a\.xlsx:1: the header has no column "idd"/);
  expect(failures).toEqual([]);
  await review(marked.replaceAll('§', ''), { files, isOffline: true });
});

it('prints the mistakes with their places, and exits with 2', async () => {
  const { at } = project(MANY.replaceAll('§', ''));
  const { code, stdout, stderr } = await millrace(['check', 'pipeline.yaml'], { cwd: at() });
  expect([code, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(
    /^pipeline\.yaml:1:1: A pipeline has no key "nmae"\n {2}Did you mean "name"\?\n/,
  );
  expect(stderr).toMatch(/\nmany: 16 mistakes\n$/);
});

it('writes nothing, and exits with 1 only if it cannot reach an input', async () => {
  const yaml = `sources:\n  result: { path: "\${env.INPUT}.csv", rejects: bad.jsonl }\n${SINK}`;
  const { at } = project(yaml, { 'dirty.csv': 'a,b\n1\n', 'out.csv': '' });
  const check = (INPUT) => millrace(['check', 'pipeline.yaml'], { cwd: at(), env: { INPUT } });
  const [good, missing] = await Promise.all([check('dirty'), check('absent')]);
  expect(good).toMatchObject({ code: 0, stdout: 'pipeline: no mistakes found\n' });
  expect(good.stderr).toMatch(/note: The sink "out" would fail, as .*out\.csv exists/);
  expect(missing.code).toBe(1);
  expect(missing.stderr).toMatch(/^pipeline\.yaml:2:3: The source "result" cannot be checked/);
  expect(readdirSync(at()).sort()).toEqual(['dirty.csv', 'orders.csv', 'out.csv', 'pipeline.yaml']);
});
