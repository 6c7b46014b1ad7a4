/** The pieces that several sections are made of. */
import type { NodeRecord, RunRecord } from '../history/record.js';
import { counted } from '../wording.js';
import { markup } from './markup.js';
import type { Content, Markup } from './markup.js';
import { fineDurationText, signOf, UNKNOWN } from './wording.js';
import type { Verdict } from './wording.js';

export function section(id: string, title: string, body: Content, aside?: Content): Markup {
  return markup`
<section id="${id}"><div class="heading"><h2>${title}</h2><p class="quiet">${aside}</p></div>${body}</section>`;
}

export function badge(verdict: Verdict): Markup {
  return markup`<span class="badge ${verdict.tone}"><span aria-hidden="true">${signOf(verdict)}</span> ${verdict.word}</span>`;
}

export function table(heads: readonly Content[], rows: readonly (readonly Content[])[]): Markup {
  const head = heads.map((name) => markup`<th scope="col">${name}</th>`);
  const body = rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>`);
  return markup`<div class="scrolls"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}

/** Nodes go by number in the page's links, so that no name ever becomes part of an address. */
export function nodeId(node: NodeRecord, { nodes }: RunRecord): string {
  return `node-${nodes.indexOf(node) + 1}`;
}

export function nodeLink(node: NodeRecord, run: RunRecord): Markup {
  return markup`<a href="#${nodeId(node, run)}"><bdi>${node.name}</bdi></a>`;
}

export function rowsText({ rowCount }: NodeRecord): string {
  return rowCount === undefined ? UNKNOWN : counted(rowCount, 'row');
}

export function secondsText({ seconds }: NodeRecord): string {
  return seconds === undefined ? '' : fineDurationText(seconds);
}
