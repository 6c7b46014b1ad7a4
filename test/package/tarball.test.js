import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { inCheckout } from '../cli/command.js';
import { folder } from '../support/session.js';
import {
  expectOnlyTheProduct,
  expectWorkingCommand,
  expectWorkingTypes,
  projectWith,
  run,
  tool,
} from './installed.js';

async function pack() {
  const path = folder();
  const flags = ['--json', '--ignore-scripts', '--pack-destination', path()];
  return path(JSON.parse(await run(inCheckout(''), 'npm', 'pack', ...flags))[0].filename);
}

it(
  'packs a tarball that passes the linters of packages and works',
  { timeout: 300_000 },
  async () => {
    const tarball = await pack();
    const path = await projectWith(tarball);
    await run(path(), tool('publint'), '--strict', tarball);
    await run(path(), tool('attw'), '--profile', 'esm-only', tarball);
    expectOnlyTheProduct(path);
    await expectWorkingTypes(path);
    await expectWorkingCommand(path);

    copyFileSync(inCheckout('test/package/own-libraries.js'), path('own-libraries.js'));
    await run(path(), process.execPath, 'own-libraries.js');

    const inPackage = (name) => path(`node_modules/millrace/dist/${name}`);
    expect(readFileSync(inPackage('THIRD-PARTY-LICENSES'), 'utf8')).toMatch(/^===== yaml /m);

    // A patch that keeps a file's length must not be hidden by the bytecode of the old text.
    const help = () => run(path(), path('node_modules/.bin/millrace'), '--help');
    const parts = readdirSync(inPackage('parts')).map((name) => inPackage(`parts/${name}`));
    const part = parts.find((file) => readFileSync(file, 'utf8').includes('Exit codes: 0'));
    writeFileSync(part, readFileSync(part, 'utf8').replace('Exit codes: 0', 'EXIT CODES: 0'));
    expect(await help()).toContain('EXIT CODES: 0');
    rmSync(inPackage('bytecode'), { recursive: true });
    expect(await help()).toContain('EXIT CODES: 0');
  },
);
