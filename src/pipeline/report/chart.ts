/** The recent runs, as bars and as a table. */
import type { RunRecord } from '../history/record.js';
import { counted } from '../wording.js';
import { rowsRead, rowsWritten } from './figures.js';
import { markup } from './markup.js';
import type { Markup } from './markup.js';
import { badge, section, table } from './parts.js';
import { figureText, fineDurationText, signOf, STATUSES, timeText } from './wording.js';

const MOST_RUNS = 30;
/** A few runs do not grow into a few huge bars. */
const LEAST_SLOTS = 14;
const BAR_HEIGHT = 72;
const BASELINE = BAR_HEIGHT + 6;

interface Measure {
  readonly title: string;
  readonly of: (run: RunRecord) => number | undefined;
  readonly text: (value: number | undefined) => string;
}

const DURATION: Measure = {
  title: 'Duration',
  of: ({ seconds }) => seconds,
  text: fineDurationText,
};
const READ: Measure = { title: 'Rows read', of: rowsRead, text: figureText };
const WRITTEN: Measure = { title: 'Rows written', of: rowsWritten, text: figureText };

const percent = (share: number): string => `${(share * 100).toFixed(2)}%`;

/** The newest runs, or if the report's own is older than those, the ones that led up to it. */
function recentRuns(run: RunRecord, history: readonly RunRecord[]): RunRecord[] {
  const index = history.indexOf(run);
  const start = index < MOST_RUNS ? 0 : index;
  return history.slice(start, start + MOST_RUNS);
}

function chart({ title, of, text }: Measure, runs: readonly RunRecord[], own: RunRecord): Markup {
  const known = runs.map(of).filter((value) => value !== undefined);
  const highest = known.length > 0 ? Math.max(...known) : undefined;
  const slots = Math.max(runs.length, LEAST_SLOTS);
  const columns = runs.map((run, index) => {
    const value = of(run);
    const status = STATUSES[run.status];
    const at = (share: number): string => percent((slots - 1 - index + share) / slots);
    const height = value && highest ? Math.max(Math.round((value / highest) * BAR_HEIGHT), 2) : 0;
    const bar =
      value === undefined
        ? markup`<line class="unknown" x1="${at(0.5)}" x2="${at(0.5)}" y1="${BASELINE}" y2="${BASELINE - BAR_HEIGHT}"/>`
        : markup`<rect class="bar" x="${at(0.2)}" width="${percent(0.6 / slots)}" y="${BASELINE - height}" height="${height}" rx="2"/>`;
    return markup`
<g class="run ${run.status} ${run === own && 'own'}"><title>${timeText(run.startedAt)}: ${status.word}, ${text(value)}</title>
<rect class="slot" x="${at(0)}" width="${percent(1 / slots)}" height="100%" rx="4"/>${bar}
<text class="${status.tone}" x="${at(0.5)}" y="${BASELINE + 16}">${signOf(status)}</text></g>`;
  });
  return markup`
<figure><figcaption class="split"><span class="label">${title}</span><span class="quiet">${highest !== undefined && `highest ${text(highest)}`}</span></figcaption>
<svg width="100%" height="${BASELINE + 24}" role="img" aria-label="${title} of each run. The table below has the figures.">${columns}<line class="axis" x2="100%" y1="${BASELINE}" y2="${BASELINE}"/></svg></figure>`;
}

function legend(runs: readonly RunRecord[]): Markup[] {
  return Object.entries(STATUSES).flatMap(([status, verdict]) => {
    const count = runs.filter((run) => run.status === status).length;
    return count > 0 ? [badge({ ...verdict, word: `${count} ${status}` })] : [];
  });
}

export function runsSection(own: RunRecord, history: readonly RunRecord[]): Markup {
  const runs = recentRuns(own, history);
  const measures = [DURATION, READ, WRITTEN];
  const rows = runs.map((run) => [
    run === own ? markup`<b>${run.id}</b> (this run)` : run.id,
    timeText(run.startedAt),
    badge(STATUSES[run.status]),
    ...measures.map(({ of, text }) => text(of(run))),
  ]);
  return section(
    'runs',
    'Recent runs',
    markup`<div class="card"><div class="charts">${[DURATION, WRITTEN].map((measure) => chart(measure, runs, own))}</div>
<details><summary>${counted(runs.length, 'run')} since ${timeText(runs[runs.length - 1].startedAt)}. This one is framed.</summary>
${table(['Run', 'Started', 'Status', ...measures.map(({ title }) => title)], rows)}</details></div>`,
    legend(runs),
  );
}
