// npm run test:git-install
import { pathToFileURL } from 'node:url';
import { it } from 'vitest';
import { inCheckout } from '../cli/command.js';
import { folder } from '../support/session.js';
import {
  expectOnlyTheProduct,
  expectWorkingCommand,
  expectWorkingTypes,
  projectWith,
  run,
} from './installed.js';

/** A repository of its own, so that what is not yet committed is tested too. */
async function repository() {
  const path = folder();
  const git = (...args) => run(path(), 'git', ...args);
  await git('init');
  await git('--work-tree', inCheckout(''), 'add', '--all');
  await git(
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '--message',
    'All',
  );
  return path();
}

it('builds itself when it is installed from a git URL', { timeout: 600_000 }, async () => {
  const path = await projectWith(`git+${pathToFileURL(await repository())}`);
  expectOnlyTheProduct(path);
  await expectWorkingTypes(path);
  await expectWorkingCommand(path);
});
