import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { inCheckout } from '../cli/command.js';
import { FENCE, PAGES, textOf } from './pages.js';

const proseOf = (page) => textOf(page).replace(FENCE, '');

const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
    target: path === '' ? page : join(dirname(page), path),
    anchor,
  }));

it.each(PAGES)('has no broken link in %s', (page) => {
  const isBroken = ({ target, anchor }) =>
    !existsSync(inCheckout(target)) || (anchor && !anchorsOf(target).includes(anchor));
  expect(linksOf(page).filter(isBroken)).toEqual([]);
});

it('links each page from the README', () => {
  const linked = linksOf('README.md').map(({ target }) => target);
  expect(PAGES.filter((page) => page !== 'README.md' && !linked.includes(page))).toEqual([]);
});

it('names only source files that exist', () => {
  const named = PAGES.flatMap((page) =>
    [...proseOf(page).matchAll(/`((?:src|scripts|test)\/[\w./-]+)`/g)].map(([, path]) => path),
  );
  expect(named.filter((path) => !existsSync(inCheckout(path)))).toEqual([]);
});
