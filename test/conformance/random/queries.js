/** Seeded, well-typed random queries over the awkward values of tables.sql. */
import { AGGREGATES, FALLIBLE, GENERIC, LEAVES, MIXED, SAFE, WINDOWED } from './grammar.js';

export const MIXED_VIEW = `CREATE OR REPLACE TEMP VIEW mixed AS
  SELECT n.id, t, n.s AS sm, i, l, f, n.d, m, w, b, x.s, p, bin, times.d AS day, ts, ntz, ym, dt, ints, words, point, name
  FROM nums n JOIN texts x ON x.id = n.id JOIN times ON times.id = n.id + n.id DIV 7
  JOIN nested ON nested.id = n.id % 5 LEFT JOIN emp ON emp.id = n.id`;

const TYPES = Object.keys(LEAVES);
const KEY = `{${TYPES.filter((type) => type !== 'map').join('|')}}`;
const ANY = `{${TYPES.join('|')}}`;
const ZONES = ['UTC', 'UTC', 'Europe/Berlin', 'America/St_Johns'];

const PARTS = {
  partition: ['', `PARTITION BY {boolean|small|string}`],
  order: [`${KEY} [ASC|DESC] [|NULLS FIRST|NULLS LAST]`],
  frame: [
    '',
    'ROWS BETWEEN [UNBOUNDED PRECEDING|2 PRECEDING|CURRENT ROW] AND [CURRENT ROW|1 FOLLOWING|UNBOUNDED FOLLOWING]',
  ],
  aggregate: AGGREGATES,
  windowed: WINDOWED,
  fallible: FALLIBLE,
};

const keyed = (type) => `(SELECT id, {${type}} AS k FROM mixed)`;
const KEY_TYPES = ['whole', 'double', 'decimal', 'string', 'date', 'ints'];

/** Those that stand several times come up more often. What may fail gets one row, so that it has one way to fail. */
const SHAPES = [
  ...Array(8).fill(`SELECT id, ${ANY} AS a, ${ANY} AS b2, ${ANY} AS c FROM mixed`),
  ...Array(2).fill(`SELECT id, {fallible} AS a FROM mixed WHERE id = [0|1|2|3|4|5|6|7]`),
  ...Array(2).fill(`SELECT id, ${ANY} AS a FROM mixed WHERE {boolean}`),
  ...Array(2).fill(
    `SELECT ${KEY} AS k, {aggregate} AS a, {aggregate} AS c FROM mixed GROUP BY 1 [|HAVING count(*) > 1]`,
  ),
  ...Array(2).fill(`SELECT id, {windowed} AS a, {windowed} AS c FROM mixed`),
  `SELECT {aggregate} AS a, {aggregate} AS c FROM mixed WHERE {boolean}`,
  `SELECT k, n, count(*) AS a, grouping_id() AS c FROM (SELECT {boolean|small|string} AS k, {small|date} AS n FROM mixed) GROUP BY [ROLLUP|CUBE] (k, n)`,
  `SELECT DISTINCT ${KEY} AS a, {boolean} AS c FROM mixed`,
  `SELECT id FROM (SELECT id, ${KEY} AS k FROM mixed) ORDER BY k [ASC|DESC] [|NULLS FIRST|NULLS LAST], id [|LIMIT 3|LIMIT 4 OFFSET 2]`,
  `SELECT id, n, e FROM mixed LATERAL VIEW [|OUTER] posexplode({ints|words}) v AS n, e`,
  ...[
    (type) =>
      `SELECT * FROM ${keyed(type)} a [INNER|LEFT|RIGHT|FULL|SEMI|ANTI] JOIN ${keyed(type)} c ON a.k [=|=|<=>|<] c.k [|AND a.id <> c.id]`,
    (type) =>
      `SELECT {${type}} AS a FROM mixed [UNION|UNION ALL|INTERSECT|INTERSECT ALL|EXCEPT|EXCEPT ALL] SELECT {${type}} FROM mixed WHERE {boolean}`,
    (type) =>
      `SELECT id FROM ${keyed(type)} a WHERE k [IN|NOT IN] (SELECT {${type}} FROM mixed WHERE {boolean})`,
    (type) =>
      `SELECT id, (SELECT [count|max](c.id) FROM ${keyed(type)} c WHERE c.k = a.k) AS n FROM ${keyed(type)} a`,
  ].map((shape) => KEY_TYPES.map(shape)),
];

function randomFrom(seed) {
  let state = seed >>> 0;
  return () => {
    state = (state + 0x9e3779b9) >>> 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    const again = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((again ^ (again >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** A bracket is a choice only if it holds a bar. One in quotes may hold brackets of its own. */
const HOLE = /\{([a-z|]+)\}|\[((?:'[^']*'|[^[\]'|])*(?:\|(?:'[^']*'|[^[\]'|])*)+)\]/g;

export function* randomQueries(seed, count) {
  const random = randomFrom(seed);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const fill = (template, depth) =>
    template.replace(HOLE, (_, types, words) =>
      types ? expression(pick(types.split('|')), depth) : pick(words.split('|')),
    );
  const expression = (type, depth) => {
    if (type === 'mixed') {
      return fill(pick(MIXED), 0);
    }
    if (type in PARTS) {
      return fill(pick(PARTS[type]), depth - 1);
    }
    if (depth <= 0 || random() < 0.15) {
      return pick(LEAVES[type]);
    }
    return fill(
      random() < 0.12 ? pick(GENERIC).replaceAll('{same}', `{${type}}`) : pick(SAFE[type]),
      depth - 1,
    );
  };
  for (let index = 0; index < count; index++) {
    const sql = fill(pick([pick(SHAPES)].flat()), 1 + Math.floor(random() * 3));
    yield { sql, zone: pick(ZONES) };
  }
}
