import { mkdirSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { start } from '../cli/command.js';
import { describeBothDatabases } from '../support/databases.js';
import { examplesIn } from './examples.js';
import { PAGES, textOf } from './pages.js';
import { databaseVariables, needsDatabases, project, runExamples } from './run.js';

const examplesOf = (page) => examplesIn(textOf(page));

// test/spark runs the cluster's page.
const pages = PAGES.filter((page) => page !== 'docs/cluster.md' && examplesOf(page).length > 0);
const withDatabases = pages.filter((page) => needsDatabases(textOf(page)));

it.each(pages.filter((page) => !withDatabases.includes(page)))('runs %s', (page) =>
  runExamples(examplesOf(page)),
);

describeBothDatabases('with databases', () => {
  it.each(withDatabases)('runs %s', async (page) =>
    runExamples(examplesOf(page), await databaseVariables()),
  );
});

it('compiles all TypeScript of the manual as strict', { timeout: 120_000 }, async () => {
  const path = project();
  mkdirSync(path('docs'));
  const names = PAGES.flatMap((page) =>
    examplesOf(page)
      .filter(({ kind, name }) => kind === 'program' || name?.endsWith('.ts'))
      .map(({ line, code }) => {
        writeFileSync(path(`${page}.${line}.ts`), code);
        return `${page}.${line}.ts`;
      }),
  );
  const flags = '--strict --noEmit --skipLibCheck --module nodenext --target es2022'.split(' ');
  const ended = start('node_modules/typescript/bin/tsc', [...flags, ...names], { cwd: path() });
  expect(await ended).toEqual({ code: 0, stdout: '', stderr: '' });
});

describe('a page fails', () => {
  const block = (language, code) => `\`\`\`${language}\n${code}\n\`\`\`\n\n`;

  it.each([
    ['with other output', block('console', '$ echo 1\n2'), 'echo 1'],
    ['with a command that fails', block('sh', 'false\ntrue'), 'false'],
    ['with a program that throws', block('ts', 'spark.sql("SELEC");'), 'SELEC'],
    ['with a block that nothing runs', block('yaml', 'a: 1'), 'neither run nor marked'],
    ['with a pipeline that nothing runs', `\`a.yaml\`:\n\n${block('yaml', 'a: 1')}`, 'a.yaml'],
  ])('%s', async (_, text, message) => {
    await expect(async () => runExamples(examplesIn(text))).rejects.toThrow(message);
  });
});
