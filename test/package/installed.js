/** What must work in a project that has installed the package, in whichever way. */
import { execFile } from 'node:child_process';
import { copyFileSync, cpSync, readdirSync, readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import { inCheckout } from '../cli/command.js';
import { folder } from '../support/session.js';

export async function run(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd })).stdout;
  } catch (error) {
    // Compilers and linters give their findings on standard output.
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

export const tool = (name) => inCheckout(`node_modules/.bin/${name}`);

export async function projectWith(source) {
  const path = folder({ 'package.json': '{ "type": "module" }' });
  await run(path(), 'npm', 'install', '--prefer-offline', '--no-audit', source);
  return path;
}

export function expectOnlyTheProduct(path) {
  const files = readdirSync(path('node_modules/millrace'), { recursive: true });
  expect(files.filter((name) => !/^(dist\b|docs$|docs\/[\w-]+\.md$)/.test(name)).sort()).toEqual([
    'LICENSE',
    'README.md',
    'package.json',
    'pipeline.schema.json',
  ]);
  const { devDependencies } = JSON.parse(readFileSync(inCheckout('package.json'), 'utf8'));
  expect(readdirSync(path('node_modules')).filter((name) => name in devDependencies)).toEqual([]);
}

export async function expectWorkingTypes(path) {
  copyFileSync(inCheckout('test/package/consumer.ts'), path('consumer.ts'));
  await run(
    path(),
    tool('tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'consumer.ts',
  );
  expect(await run(path(), process.execPath, 'consumer.js')).toBe(
    "1n tea Oslo [ 3 ] [ [ 'a', 2 ] ] 1.50\n",
  );
}

export async function expectWorkingCommand(path) {
  const millrace = (...args) => run(path(), path('node_modules/.bin/millrace'), ...args);
  cpSync(inCheckout('pipelines/people'), path('people'), {
    recursive: true,
    filter: (source) => !source.endsWith('out'),
  });
  expect((await millrace('--version')).trim()).toBe(
    JSON.parse(readFileSync(inCheckout('package.json'), 'utf8')).version,
  );
  await millrace('run', 'people/pipeline.yaml');
  expect(readFileSync(path('people/out/young.txt'), 'utf8')).toContain('Justin');
}
