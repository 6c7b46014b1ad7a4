/** What the expectations found, and the bad rows of sources and sinks. */
import type { Finding } from '../expect/finding.js';
import type { NodeRecord, RunRecord } from '../history/record.js';
import { counted, countText } from '../wording.js';
import { findingVerdict } from './figures.js';
import { lines, markup } from './markup.js';
import type { Content, Markup } from './markup.js';
import { badge, nodeLink, section, table } from './parts.js';
import { sampleTable } from './samples.js';
import type { Tone, Verdict } from './wording.js';

const WORST_FIRST: readonly Tone[] = ['bad', 'warning', 'good'];
const FATES = { rejected: 'Rejected', dropped: 'Dropped', kept: 'Kept' } as const;

interface Entry {
  readonly verdict: Verdict;
  readonly subject: Content;
  readonly extent: string;
  readonly samples: Markup | false;
  /** The file that got all such rows. */
  readonly path: string | undefined;
}

function entry({ verdict, subject, extent, samples, path }: Entry): Markup {
  return markup`
<li><div class="entry">${badge(verdict)}<span>${subject}</span><span class="quiet">${extent}</span></div>
${samples && markup`<div class="samples">${samples}</div>`}${path && markup`<p class="samples quiet">Set aside in <code>${path}</code></p>`}</li>`;
}

function extentText(badCount: number, rowCount: number): string {
  return `${badCount > 0 ? `${countText(badCount)} of ` : ''}${counted(rowCount, 'row')}`;
}

function findingEntry(finding: Finding, node: NodeRecord, run: RunRecord): Entry {
  const { expectation, samples, badCount, rowCount, rejects } = finding;
  return {
    verdict: findingVerdict(finding),
    subject: markup`<code>${lines(expectation)}</code> <span class="quiet">on</span> ${nodeLink(node, run)}`,
    extent: extentText(badCount, rowCount),
    samples: samples.length > 0 && sampleTable(samples),
    path: badCount > 0 ? rejects : undefined,
  };
}

function badRowEntries(node: NodeRecord, run: RunRecord): Entry[] {
  if (!node.badRows?.badCount) {
    return [];
  }
  const { fate, badCount, rowCount, samples, path, first } = node.badRows;
  const rows = samples.map(({ place, reason, raw }) => [place, lines(reason), raw]);
  return [
    {
      verdict: { tone: 'warning', word: FATES[fate] },
      subject: markup`<span class="quiet">by the ${node.kind}</span> ${nodeLink(node, run)}`,
      extent: extentText(badCount, rowCount),
      samples:
        rows.length > 0
          ? table(['place', 'reason', 'row'], rows)
          : first !== undefined && table(['the first'], [[lines(first)]]),
      path,
    },
  ];
}

function listSection(id: string, title: string, entries: readonly Entry[]): Content {
  const aside = entries.some(({ samples }) => samples) && 'The rows shown are samples.';
  const list = markup`<ul class="card list">${entries.map(entry)}</ul>`;
  return entries.length > 0 && section(id, title, list, aside);
}

export function expectationsSection(run: RunRecord): Content {
  const rank = ({ verdict }: Entry): number => WORST_FIRST.indexOf(verdict.tone);
  const entries = run.nodes
    .flatMap((node) => node.findings.map((finding) => findingEntry(finding, node, run)))
    .sort((left, right) => rank(left) - rank(right));
  return listSection('expectations', 'Expectations', entries);
}

export function badRowsSection(run: RunRecord): Content {
  const entries = run.nodes.flatMap((node) => badRowEntries(node, run));
  return listSection('rejects', 'Rejects', entries);
}
