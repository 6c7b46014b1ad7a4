/** A card for each node, with its place and its columns. */
import type { ColumnRecord, NodeRecord, RunRecord } from '../history/record.js';
import { counted } from '../wording.js';
import { markup } from './markup.js';
import type { Content, Markup } from './markup.js';
import { nodeId, rowsText, secondsText, section } from './parts.js';

const OPEN_COLUMNS = 12;

function breakable(type: string): Content {
  return type.split(/(?<=[<,])(?!\d)/).map((part) => markup`${part}<wbr>`);
}

function columnList(columns: readonly ColumnRecord[]): Markup {
  const items = columns.map(
    ({ name, type, nullable }) =>
      markup`<dt><bdi>${name}</bdi></dt><dd>${breakable(type)}${!nullable && ' not null'}</dd>`,
  );
  return markup`<dl class="columns">${items}</dl>`;
}

function schema(columns: readonly ColumnRecord[]): Content {
  const rest = columns.slice(OPEN_COLUMNS);
  return [
    columnList(columns.slice(0, OPEN_COLUMNS)),
    rest.length > 0 &&
      markup`<details><summary>${counted(rest.length, 'more column')}</summary>${columnList(rest)}</details>`,
  ];
}

function card(node: NodeRecord, run: RunRecord): Markup {
  const { kind, name, inputs, place, columns } = node;
  const figures = [rowsText(node), secondsText(node)].filter(Boolean).join(' · ');
  const names = inputs.map((input, index) => markup`${index > 0 && ', '}<bdi>${input}</bdi>`);
  return markup`
<article class="card" id="${nodeId(node, run)}"><p class="split"><span class="label">${kind}</span><span class="quiet">${figures}</span></p>
<h3><bdi>${name}</bdi></h3>${inputs.length > 0 && markup`<p class="quiet">from ${names}</p>`}
${place && markup`<p class="quiet"><code>${place}</code></p>`}${columns && schema(columns)}</article>`;
}

export function schemasSection(run: RunRecord): Content {
  const cards = markup`<div class="cards">${run.nodes.map((node) => card(node, run))}</div>`;
  return run.nodes.length > 0 && section('schemas', 'Schemas', cards);
}
