import * as exported from '../../build/api/functions/index.js';
import { CATALOGUE, FAMILIES } from '../../build/plan/functions/catalogue.js';
import { REFUSED } from '../../build/plan/functions/refused.js';

const code = (name) => `\`${name.replaceAll('|', '\\|')}\``;

function table(heading, groups) {
  const rows = groups.map(([group, names]) => `| ${group} | ${names.join(', ')} |`);
  return ['<!-- prettier-ignore -->', `| ${heading} | functions |`, '|---|---|', ...rows, ''].join(
    '\n',
  );
}

export function functionsPage() {
  const marked = (name) => code(name) + (/^\w/.test(name) && !(name in exported) ? '†' : '');
  const kinds = [...new Set(REFUSED.values())];
  return [
    '# Functions\n',
    "These work in SQL as they do in Spark 4, and most are also exports of `functions`. Those marked † are reached by SQL, by `expr`, by `call_function` or by a Column's methods. [Coming from Spark](spark.md) has their limits.\n",
    table(
      'family',
      Object.entries(FAMILIES).map(([family, members]) => [
        family,
        Object.keys(members).sort().map(marked),
      ]),
    ),
    `Only under \`functions\`: ${Object.keys(exported)
      .filter((name) => !CATALOGUE.has(name))
      .map(code)
      .join(', ')}.\n`,
    '## Refused by name\n',
    table(
      'kind',
      kinds.map((kind) => [
        kind,
        [...REFUSED].filter((entry) => entry[1] === kind).map(([name]) => code(name)),
      ]),
    ),
  ].join('\n');
}
