import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compileJar } from '../../../scripts/spark/jar.js';
import { filesOf } from '../../../src/engines/spark/files/cluster-files.js';
import { JAR } from '../../../src/engines/spark/files/jar.generated.js';
import { sharedRemoteSession } from '../../support/cluster.js';
import { folder } from '../../support/session.js';
import { treeOf } from './support.js';

const spark = sharedRemoteSession();
const open = async () => filesOf(await spark.runtime.cluster());
const namesOf = (entries) => entries.map(({ name }) => name);

test('the jar is what scripts/spark/jar.js makes of the Java sources', () => {
  expect(compileJar()).toBe(JAR);
});

test('files are listed and read, whatever their names hold', async () => {
  const odd = "a b%20'${x}`\\é😀#?[1].csv";
  const at = folder({ [odd]: 'hello', 'in/k=1/b': '', 'in/_hidden/c': '', 'in/d': '' });
  const files = await open();
  const [entry, missing, inFile, listed, walked, bytes, past, hash] = await Promise.all([
    files.stat(at(odd)),
    files.list(at('none')),
    files.read(at('in/d/e')),
    files.list(`file://${at()}`),
    files.walk(at('in'), /^_/),
    files.read(at(odd), 1, 3),
    files.read(at(odd), 9),
    files.sha256(at(odd)),
  ]);
  expect(entry).toMatchObject({ path: `file:${at(odd)}`, name: odd, isFolder: false, size: 5 });
  expect(Math.abs(entry.modified - Date.now())).toBeLessThan(60_000);
  expect([missing, inFile]).toEqual([undefined, undefined]);
  expect([listed, walked].map(namesOf)).toEqual([
    [odd, 'in'],
    ['d', 'b'],
  ]);
  expect([String(bytes), String(past)]).toEqual(['ell', '']);
  expect(hash).toBe(createHash('sha256').update('hello').digest('base64'));
});

test('a fault fails its own question, and not those that share its query', async () => {
  const files = await open();
  const [bad, good] = await Promise.allSettled([files.stat('nosuch:/a'), files.stat(folder()())]);
  expect(bad.reason.message).toContain('No FileSystem for scheme "nosuch"');
  expect(good.value.isFolder).toBe(true);
});

test('changes are made once, in order, and up to the first that fails', async () => {
  const at = folder({ a: 'a', taken: 'kept' });
  const changing = (await open()).change([
    { kind: 'write', path: at('x/b'), pieces: [at('a'), Buffer.from('b')] },
    { kind: 'rename', path: at('x/b'), to: at('y/z/c') },
    { kind: 'deleteIfEmpty', path: at('x') },
    { kind: 'deleteIfEmpty', path: at('y') },
    { kind: 'rename', path: at('a'), to: at('taken') },
    { kind: 'delete', path: at('y') },
  ]);
  await expect(changing).rejects.toThrow(/cannot be renamed to .*taken, which exists/);
  expect(treeOf(at())).toEqual({ a: 'a', taken: 'kept', 'y/z/c': 'ab' });
  expect(readdirSync(at())).not.toContain('x');
});

test('changes stop when their guard is gone', async () => {
  const at = folder({ guard: '', a: '' });
  const deletes = ['guard', 'a'].map((name) => ({ kind: 'delete', path: at(name) }));
  expect(await (await open()).change(deletes, at('guard'))).toBe(false);
  expect(readdirSync(at())).toEqual(['a']);
});

test('a path is located behind its links, also if they point at nothing yet', async () => {
  const at = folder();
  mkdirSync(at('real'));
  symlinkSync('real/later', at('link'));
  expect((await (await open()).locate(at('link'))).path).toBe(`file:${at('real/later')}`);
});

test('the executors tell whether they have a file', async () => {
  const at = folder({ a: '' });
  const files = await open();
  expect([await files.isShared(at('a')), await files.isShared(at('b'))]).toEqual([true, false]);
});
