/** Runs the examples of a page as a reader would: in a copy of docs/data, with the package installed. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname } from 'node:path';
import { text } from 'node:stream/consumers';
import { transformSync } from 'esbuild';
import { expect, onTestFinished } from 'vitest';
import { childEnvironment, inCheckout } from '../cli/command.js';
import { freshMysql, freshPostgres } from '../support/databases.js';
import { folder } from '../support/session.js';

const LINKS = {
  millrace: '',
  rxjs: 'node_modules/rxjs',
  '@types/node': 'node_modules/@types/node',
  '.bin/millrace': 'dist/cli/main.js',
  '.bin/tsx': 'node_modules/.bin/tsx',
};

const VARYING = [
  [/\d{8}-\d{6}-[\da-f]{6}(?: +\d{4}-\d\d-\d\d \d\d:\d\d:\d\d)?/g, 'RUN'],
  [/ +(?:<?\d+(?:\.\d+)? m?s|took)\b/g, ' TIME'],
  [/(?:127\.0\.0\.1|localhost):\d+\/\w+/g, 'DATABASE'],
];

const steady = (output) => VARYING.reduce((each, pair) => each.replace(...pair), output).trimEnd();

export function project() {
  const path = folder({ 'package.json': '{ "type": "module" }' });
  cpSync(inCheckout('docs/data'), path(), { recursive: true });
  for (const [name, target] of Object.entries(LINKS)) {
    mkdirSync(dirname(path('node_modules', name)), { recursive: true });
    symlinkSync(inCheckout(target), path('node_modules', name));
  }
  return path;
}

export const needsDatabases = (page) => /\b(?:SHOP|DW)_URL\b/.test(page);

export async function databaseVariables() {
  const [shop, warehouse] = await Promise.all([freshMysql(), freshPostgres()]);
  onTestFinished(() => Promise.all([shop.close(), warehouse.close()]));
  await shop.query(readFileSync(inCheckout('docs/data/shop.sql'), 'utf8'));
  return { SHOP_URL: shop.url, DW_URL: warehouse.url };
}

async function shell(command, path, variables) {
  const PATH = [path('node_modules/.bin'), process.env.PATH].join(delimiter);
  const child = spawn('bash', ['-e', '-o', 'pipefail', '-c', `exec 2>&1\n${command}`], {
    cwd: path(),
    env: childEnvironment({ PATH, LC_ALL: 'C', ...variables }),
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [output, [code]] = await Promise.all([text(child.stdout), once(child, 'close')]);
  return { code, output: output.replaceAll(realpathSync(path()), '/srv/etl') };
}

export async function runExamples(examples, variables = {}) {
  const path = project();
  for (const { kind, line, name, code, command = 'node example.js', output } of examples) {
    if (kind === 'file') {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), code);
      continue;
    }
    if (kind === 'program') {
      writeFileSync(path('example.js'), transformSync(code, { loader: 'ts' }).code);
    }
    const result = await shell(command, path, variables);
    const place = `line ${line}: ${command}`;
    if (output?.trim()) {
      expect(steady(result.output), place).toBe(steady(output));
    } else {
      expect(result.code, `${place}\n${result.output}`).toBe(0);
    }
  }
}
