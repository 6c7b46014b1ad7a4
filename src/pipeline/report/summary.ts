/** The top of the page: how the run ended, and its main figures. */
import type { RunRecord } from '../history/record.js';
import { badRowCount, rowsRead, rowsWritten } from './figures.js';
import { lines, markup } from './markup.js';
import type { Content, Markup } from './markup.js';
import { badge } from './parts.js';
import { figureText, fineDurationText, STATUSES, timeText, UNKNOWN } from './wording.js';

const EXPLANATIONS: Partial<Record<RunRecord['status'], string>> = {
  running: 'The run had not ended when this page was written.',
  stopped: 'The run was stopped before its end.',
  killed:
    'The process ended without a word, as after SIGKILL, a lack of memory or a power cut. It may have committed more than this page shows.',
};

function tiles(run: RunRecord): Content {
  const findings = run.nodes.flatMap((node) => node.findings);
  const met = findings.filter(({ isMet }) => isMet);
  const known = [
    ['Duration', fineDurationText(run.seconds)],
    ['Batches', figureText(run.batchCount)],
    ['Rows read', figureText(rowsRead(run))],
    ['Rows written', figureText(rowsWritten(run))],
    ['Bad rows', figureText(badRowCount(run))],
    ['Expectations met', findings.length > 0 ? `${met.length} of ${findings.length}` : UNKNOWN],
  ].filter(([, value]) => value !== UNKNOWN);
  const items = known.map(
    ([name, value]) => markup`<div><dt class="label">${name}</dt><dd>${value}</dd></div>`,
  );
  return known.length > 0 && markup`<dl class="card tiles">${items}</dl>`;
}

export function summary(run: RunRecord, latest: RunRecord): Markup {
  const status = STATUSES[run.status];
  const message = run.error ?? EXPLANATIONS[run.status];
  const facts = [
    `Started ${timeText(run.startedAt)}`,
    run.scheduledAt && `Scheduled for ${timeText(run.scheduledAt)}`,
    run.cluster && `On Spark at ${run.cluster}`,
    `Run ${run.id}`,
    run.file,
  ].map((fact) => fact && markup`<span>${fact}</span> `);
  const later =
    run !== latest &&
    markup`<p class="quiet">This is an earlier run. The latest started ${timeText(latest.startedAt)}: ${badge(STATUSES[latest.status])}</p>`;
  return markup`
<header><div class="title"><h1><bdi>${run.pipeline}</bdi></h1>${badge(status)}</div>
<p class="facts quiet">${facts}</p>${later}
${message && markup`<p class="message is-${status.tone} ${run.error !== undefined && 'error'}">${lines(message)}</p>`}${tiles(run)}</header>`;
}
