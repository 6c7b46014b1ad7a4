/** `millrace history`. */
import { Mistake } from '../pipeline/errors.js';
import { readHistory } from '../pipeline/history/read.js';
import type { NodeRecord, RunRecord } from '../pipeline/history/record.js';
import { countText, durationText } from '../pipeline/wording.js';
import { shortened } from './messages.js';
import { badCountOf, summaryText } from './summary.js';
import { visibleLines } from './visible.js';

export interface HistoryFlags {
  readonly json?: boolean;
  readonly limit: number;
}

const HEADINGS = ['run', 'started (UTC)', 'status', 'took', 'written', 'bad', ''];
const NUMERIC_HEADINGS = ['took', 'written', 'bad'];
const ERROR_WIDTH = 80;

const sum = (counts: readonly number[]): number => counts.reduce((all, each) => all + each, 0);
const timeText = (time: string): string => time.slice(0, 19).replace('T', ' ');

function cellsOf({ id, startedAt, status, seconds, nodes, error = '' }: RunRecord): string[] {
  const written = nodes
    .filter(({ isCommitted }) => isCommitted)
    .map(({ rowCount = 0 }) => rowCount);
  const [reason] = error.split('\n');
  return [
    id,
    timeText(startedAt),
    status,
    seconds === undefined ? '-' : durationText(seconds),
    written.length > 0 ? countText(sum(written)) : '-',
    nodes.length > 0 ? countText(badCountOf(nodes)) : '-',
    reason.length > ERROR_WIDTH ? `${reason.slice(0, ERROR_WIDTH - 1)}…` : reason,
  ];
}

function listText(records: readonly RunRecord[]): string {
  const rows = [HEADINGS, ...records.map(cellsOf)];
  const widths = HEADINGS.map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const padded = (cell: string, column: number): string =>
    cell[NUMERIC_HEADINGS.includes(HEADINGS[column]) ? 'padStart' : 'padEnd'](widths[column]);
  return rows.map((row) => row.map(padded).join('  ').trimEnd()).join('\n');
}

function sampleLines({ name, badRows, findings }: NodeRecord): string[] {
  const lines = [
    ...(badRows?.samples ?? []).map(({ place, reason }) => `  ${shortened(place)}: ${reason}`),
    ...findings.flatMap(({ expectation, samples }) =>
      samples.map((row) => `  ${expectation}: ${row}`),
    ),
  ];
  return lines.length > 0 ? [`Some bad rows of ${name}:`, ...lines] : [];
}

function detailText(record: RunRecord): string {
  const { id, startedAt, scheduledAt, cluster, notes, nodes, error } = record;
  const scheduled = scheduledAt === undefined ? '' : `, for ${timeText(scheduledAt)} UTC`;
  const place = cluster === undefined ? '' : `, on Spark at ${cluster}`;
  return [
    `Run ${id}, started ${timeText(startedAt)} UTC${scheduled}${place}`,
    summaryText(record),
    ...nodes.flatMap(sampleLines),
    ...notes.map((note) => `note: ${note}`),
    ...(error === undefined ? [] : [error]),
  ].join('\n');
}

export function runNamed(records: readonly RunRecord[], name: string, file: string): RunRecord {
  const matches =
    name === 'last' ? records.slice(0, 1) : records.filter(({ id }) => id.startsWith(name));
  if (matches.length !== 1) {
    throw new Mistake(
      undefined,
      matches.length === 0
        ? `${file} has no recorded run "${name}"`
        : `The ids of ${matches.length} runs start with "${name}"`,
      `Give one of the ids that "millrace history ${file}" lists, or the word last.`,
    );
  }
  return matches[0];
}

export async function historyCommand(
  file: string,
  run: string | undefined,
  { json, limit }: HistoryFlags,
): Promise<void> {
  const note = (text: string): void => console.error(`note: ${shortened(text)}`);
  const records = await readHistory(file, { limit: run === undefined ? limit : undefined, note });
  if (run !== undefined) {
    const record = runNamed(records, run, file);
    console.log(json ? JSON.stringify(record) : visibleLines(detailText(record)));
  } else if (json) {
    console.log(JSON.stringify(records));
  } else {
    console.log(
      records.length > 0 ? visibleLines(listText(records)) : `${file} has no recorded runs.`,
    );
  }
}
