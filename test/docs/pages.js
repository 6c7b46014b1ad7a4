import { readdirSync, readFileSync } from 'node:fs';
import { inCheckout } from '../cli/command.js';

export const PAGES = [
  'README.md',
  ...readdirSync(inCheckout('docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export const textOf = (page) => readFileSync(inCheckout(page), 'utf8');

export const FENCE = /^```(?<language>\w*)\n(?<code>[^]*?)^```$/gm;
