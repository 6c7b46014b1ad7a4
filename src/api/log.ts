/** What a session tells its user on standard error. */
import { invalidArgument } from '../schema/errors.js';
import { suggest } from '../schema/suggest.js';
import type { BadRowReport, ReadListener } from '../sources/source.js';

const QUIET_LEVELS = ['ERROR', 'FATAL', 'OFF'];
const LEVELS = ['ALL', 'TRACE', 'DEBUG', 'INFO', 'WARN', ...QUIET_LEVELS];

function badRowText({ rowCount, badCount, fate, path, first }: BadRowReport): string {
  const outcome = {
    rejected: `went to ${path}`,
    dropped: 'were dropped',
    kept: 'were kept with NULLs',
  };
  return `Bad rows, ${badCount} of ${rowCount}, ${outcome[fate]}. The first is ${first}`;
}

export class Log {
  private isQuiet = false;

  constructor(private readonly write = (text: string): void => console.warn(`millrace: ${text}`)) {}

  setLevel(level: string): void {
    if (!LEVELS.includes(level.toUpperCase())) {
      throw invalidArgument(`There is no log level "${level}"`, suggest(level, LEVELS, 'levels'));
    }
    this.isQuiet = QUIET_LEVELS.includes(level.toUpperCase());
  }

  warn(text: string): void {
    if (!this.isQuiet) {
      this.write(text);
    }
  }

  /** For one source. A guess that holds for many of its files is told once. */
  listener(): ReadListener {
    const told = new Set<string>();
    return {
      note: (place, text) => {
        if (!told.has(text)) {
          told.add(text);
          this.warn(`${place}: ${text}.`);
        }
      },
      onBadRows: (report) => {
        if (report.badCount > 0) {
          this.warn(badRowText(report));
        }
      },
    };
  }
}
