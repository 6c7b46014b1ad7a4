import * as exported from '../../build/api/functions/index.js';
import { MISSING_METHODS } from '../../build/api/missing-methods.js';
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
    '## Missing methods\n',
    'These do not compile, and JavaScript gets an `UnsupportedError`. [The API report](../etc/millrace.api.md) has the methods that exist.\n',
    '<!-- prettier-ignore -->',
    '| of | methods | instead |',
    '|---|---|---|',
    ...Object.entries(MISSING_METHODS).flatMap(([owner, groups]) =>
      groups.map(
        ([methods, hint]) => `| ${owner} | ${methods.split(' ').map(code).join(', ')} | ${hint} |`,
      ),
    ),
  ].join('\n');
}
