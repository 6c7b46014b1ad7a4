/** What a run prints, on a terminal and elsewhere. */
import type { NodeResult, Progress } from '../pipeline/events.js';
import type { RunRecord } from '../pipeline/history/record.js';
import type { Pipeline } from '../pipeline/load.js';
import type { Secrets } from '../schema/secrets.js';
import { STANDARD_STREAM } from '../sources/files/paths.js';
import { noteText } from './messages.js';
import { batchText, summaryText } from './summary.js';
import { ProgressLine } from './progress.js';

export interface OutputFlags {
  readonly json?: boolean;
  readonly quiet?: boolean;
}

interface Stream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

const TERMINAL_MILLIS = 200;
const PLAIN_MILLIS = 30_000;
const HELD_NOTES = 1000;
const ERASE_LINE = '\r\x1b[K';

export class Display {
  private readonly isTerminal: boolean;
  private line = new ProgressLine();
  private start = performance.now();
  private isDrawn = false;
  private printsRows = false;
  private readonly held: string[] = [];

  constructor(
    private readonly flags: OutputFlags,
    private readonly secrets: Secrets,
    private readonly streams: { readonly stdout: Stream; readonly stderr: Stream } = process,
  ) {
    this.isTerminal = streams.stderr.isTTY === true && process.env.TERM !== 'dumb';
  }

  /** How often it wants to be told of progress, if at all. */
  get progressMillis(): number | undefined {
    if (this.flags.quiet || this.flags.json) {
      return undefined;
    }
    return this.isTerminal ? TERMINAL_MILLIS : PLAIN_MILLIS;
  }

  begin({ sinks }: Pipeline): void {
    this.printsRows = sinks.some(({ order }) => order.path === STANDARD_STREAM);
    this.line = new ProgressLine();
    this.start = performance.now();
  }

  progress(progress: Progress): void {
    const { stderr } = this.streams;
    const seconds = (performance.now() - this.start) / 1000;
    if (!this.isTerminal) {
      stderr.write(`${this.line.text(progress, seconds, Infinity)}\n`);
    } else if (!this.printsRows || progress.step.action !== 'committing') {
      // A line that fills the last column wraps on some terminals, and could not be erased.
      stderr.write(ERASE_LINE + this.line.text(progress, seconds, (stderr.columns || 80) - 1));
      this.isDrawn = true;
    }
  }

  erase(): void {
    if (this.isDrawn) {
      this.streams.stderr.write(ERASE_LINE);
      this.isDrawn = false;
    }
  }

  note(text: string): void {
    if (!this.flags.quiet) {
      this.alert(text);
    } else if (this.held.push(text) > HELD_NOTES) {
      this.held.shift();
    }
  }

  /** A note that even `--quiet` lets through, as something has failed. */
  alert(text: string): void {
    this.erase();
    this.streams.stderr.write(`${noteText(text, this.secrets)}\n`);
  }

  /** The caller prints the error. */
  end(record: RunRecord): void {
    this.erase();
    if (record.status === 'done') {
      this.result(record, summaryText(record));
      return;
    }
    this.held.splice(0).forEach((text) => this.alert(text));
    if (this.flags.json) {
      this.print(JSON.stringify(record));
    }
  }

  batch(batch: number, results: readonly NodeResult[]): void {
    const nodes = results.map(({ kind, name, rowCount }) => ({ kind, name, rowCount }));
    const committedAt = new Date().toISOString();
    this.result({ batch, committedAt, nodes }, batchText(batch, results));
  }

  private result(data: object, text: string): void {
    if (!this.flags.quiet) {
      this.print(this.flags.json ? JSON.stringify(data) : text);
    }
  }

  private print(text: string): void {
    this.erase();
    this.streams[this.printsRows ? 'stderr' : 'stdout'].write(`${text}\n`);
  }
}
