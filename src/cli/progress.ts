/** Turns a run's progress into a line of text. */
import type { Progress } from '../pipeline/events.js';
import { counted, countText, durationText } from '../pipeline/wording.js';

/** The speed is that of this much of the latest time. */
const WINDOW_SECONDS = 20;
/** Less says too little about the speed. */
const SHORTEST_SECONDS = 1;
/** A query that stands still for this long is doing something that its fraction does not show. */
const STALL_SECONDS = 3;

interface Sample extends Progress {
  /** Since the run started. */
  readonly seconds: number;
}

/** In the order in which they are printed. The highest rank is the first to go from a narrow line. */
interface Part {
  readonly text: string | false;
  readonly rank: number;
}

function fitted(parts: readonly Part[], width: number): string {
  const line = parts.flatMap(({ text }) => text || []).join('  ');
  // No character takes more than two cells.
  const cells = line.length + (line.match(/[\u1100-\uffff]/g)?.length ?? 0);
  if (cells <= width) {
    return line;
  }
  const last = Math.max(...parts.map(({ rank }) => rank));
  return fitted(
    parts.filter(({ rank }) => rank < last),
    width,
  );
}

function labelOf({ step: { action, sink }, scan }: Progress): string {
  if (scan) {
    return `scanning ${scan.source}`;
  }
  return `${action} ${sink ?? (action === 'opening' ? 'the sources' : 'expectations')}`;
}

export class ProgressLine {
  private samples: Sample[] = [];

  /** @param seconds Since the run started. */
  text(progress: Progress, seconds: number, width: number): string {
    const isRecent = (sample: Sample, index: number): boolean =>
      sample.pass === progress.pass &&
      (sample.seconds >= seconds - WINDOW_SECONDS || index === this.samples.length - 1);
    this.samples = [...this.samples.filter(isRecent), { ...progress, seconds }];
    const { rowCount, fraction, scan } = progress;
    const [rate, left] = [this.speedOf('rowCount'), this.secondsLeft()];
    const parts: Part[] = [
      { text: labelOf(progress).replace(/\p{Cc}/gu, ' '), rank: 3 },
      { text: fraction !== undefined && `${Math.floor(fraction * 100)}%`, rank: 0 },
      { text: scan !== undefined && `${countText(Math.round(scan.bytes / 1e6))} MB`, rank: 2 },
      { text: rowCount > 0 && counted(rowCount, 'row'), rank: 2 },
      { text: rate !== undefined && `${countText(Number(rate.toPrecision(2)))} rows/s`, rank: 4 },
      { text: `${durationText(seconds, 0)} so far`, rank: 5 },
      { text: left !== undefined && `about ${durationText(Math.ceil(left), 0)} left`, rank: 1 },
    ];
    return fitted(parts, Math.max(width, 0));
  }

  private speedOf(measure: 'rowCount' | 'fraction'): number | undefined {
    const known = this.samples.filter((sample) => sample[measure]);
    const [first, last] = [known.at(0), known.at(-1)];
    if (!first || !last || last.seconds - first.seconds < SHORTEST_SECONDS) {
      return undefined;
    }
    const gain = (last[measure] ?? 0) - (first[measure] ?? 0);
    return gain > 0 ? gain / (last.seconds - first.seconds) : undefined;
  }

  private secondsLeft(): number | undefined {
    const { fraction, seconds } = this.samples[this.samples.length - 1];
    const speed = this.speedOf('fraction');
    const isStalled = this.samples.some(
      (sample) => sample.fraction === fraction && seconds - sample.seconds > STALL_SECONDS,
    );
    return fraction === undefined || fraction === 1 || speed === undefined || isStalled
      ? undefined
      : (1 - fraction) / speed;
  }
}
