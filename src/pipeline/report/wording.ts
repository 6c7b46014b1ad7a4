/** Numbers, times and states as the report words them. */
import type { RunRecord } from '../history/record.js';
import { countText, durationText } from '../wording.js';

/** Each has a shape of its own, so that no colour is needed to tell them apart. */
const TONES = { good: '✓', bad: '✕', warning: '▲', idle: '■' } as const;
export type Tone = keyof typeof TONES;

export interface Verdict {
  readonly tone: Tone;
  readonly word: string;
  readonly sign?: string;
}

export const STATUSES: Readonly<Record<RunRecord['status'], Verdict>> = {
  done: { tone: 'good', word: 'Done' },
  failed: { tone: 'bad', word: 'Failed' },
  killed: { tone: 'bad', word: 'Killed', sign: '⊘' },
  stopped: { tone: 'idle', word: 'Stopped' },
  running: { tone: 'idle', word: 'Running', sign: '►' },
};

export const UNKNOWN = '–';

export function signOf({ tone, sign }: Verdict): string {
  return sign ?? TONES[tone];
}

export function figureText(count: number | undefined): string {
  return count === undefined ? UNKNOWN : countText(count);
}

/** Many nodes take less than a tenth of a second. */
export function fineDurationText(seconds: number | undefined): string {
  if (seconds === undefined) {
    return UNKNOWN;
  }
  const milliseconds = Math.round(seconds * 1000);
  return milliseconds < 1000 ? `${milliseconds} ms` : durationText(seconds);
}

export function timeText(instant: string): string {
  return `${instant.slice(0, 10)} ${instant.slice(11, 19)} UTC`;
}
