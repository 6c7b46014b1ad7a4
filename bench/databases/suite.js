import { execFileSync } from 'node:child_process';
import { SparkSession } from 'millrace';
import { compare, inBench, millrace } from '../harness.js';
import { seededFile } from '../seeded-file.js';
import { SERVERS } from './servers.js';

const SCHEMA =
  'id bigint, customer int, country string, amount decimal(12,2), qty int, ordered timestamp, note string';
const COUNTRIES = ['DE', 'FR', 'US', 'JP', 'BR', 'IN', 'NG', 'AU'];
const TOTALS = `count(*), sum(id), sum(customer), max(country), sum(amount), sum(qty), min(ordered),
  max(ordered), sum(char_length(note))`;

function order(below, index) {
  const amount = (below(100_000) / 100).toFixed(2);
  const ordered = new Date(1.7e12 + below(3e7) * 1000).toISOString().slice(0, 19).replace('T', ' ');
  return `${index + 1},${below(100_000)},${COUNTRIES[below(8)]},${amount},${1 + below(9)},${ordered},note about item ${below(5000)}\n`;
}

function createTable({ ask, timeType }, key) {
  ask(`DROP TABLE IF EXISTS orders; CREATE TABLE orders (id BIGINT ${key}, customer INTEGER,
    country VARCHAR(2), amount DECIMAL(12,2), qty INTEGER, ordered ${timeType}, note VARCHAR(100))`);
}

async function totalsOf(read) {
  const spark = SparkSession.builder().create();
  read(spark.read).createOrReplaceTempView('orders');
  const totals = String(await spark.sql(`SELECT ${TOTALS} FROM orders`).first());
  await spark.stop();
  return totals;
}

async function compareLoads(name, server, input, env, settings) {
  for (const [kind, key] of [
    ['with a primary key', 'PRIMARY KEY'],
    ['without a key', ''],
  ]) {
    const common = {
      env,
      before: () => createTable(server, key),
      result: () => server.ask(`SELECT ${TOTALS} FROM orders`),
    };
    const contenders = [
      { ...common, name: server.loader, command: server.load(input) },
      { ...common, name: 'Millrace', command: millrace('run', inBench('databases/load.yaml')) },
    ];
    await compare(`CSV into ${name}, ${kind}`, contenders, settings);
  }
}

async function compareDumps(name, server, input, env, settings) {
  let isFilled = false;
  const before = () => {
    if (!isFilled) {
      createTable(server, 'PRIMARY KEY');
      const [program, ...args] = server.load(input);
      execFileSync(program, args, { env: { ...process.env, ...env } });
      server.ask(server.settle);
      isFilled = true;
    }
  };
  const [text, parquet] = [inBench('data/dump.tsv'), inBench('data/dump.parquet')];
  const contenders = [
    {
      name: `${server.dumper} to text`,
      command: server.dump(text),
      result: () => totalsOf((read) => read.schema(SCHEMA).csv(text)),
    },
    {
      name: 'Millrace to Parquet',
      command: millrace('run', inBench('databases/dump.yaml')),
      result: () => totalsOf((read) => read.parquet(parquet)),
    },
  ];
  await compare(
    `Out of ${name}`,
    contenders.map((each) => ({ ...each, env, before })),
    settings,
  );
}

export async function run({ rows = 2_000_000, rounds = 5, only }) {
  const head = `${SCHEMA.split(', ').map((column) => column.split(' ')[0])}\n`;
  const input = await seededFile(`orders-${rows}.csv`, rows, order, head);
  console.log(`\n${rows} orders of 7 columns.`);
  for (const [name, start] of Object.entries(SERVERS)) {
    const server = await start();
    try {
      const env = { ...server.env, DATABASE_URL: server.url, ORDERS: input, ORDERS_SCHEMA: SCHEMA };
      await compareLoads(name, server, input, env, { rounds, only });
      await compareDumps(name, server, input, env, { rounds, only });
    } finally {
      await server.stop();
    }
  }
}
