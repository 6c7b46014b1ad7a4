import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const leftAtExit = new Set<string>();

process.once('exit', () =>
  leftAtExit.forEach((path) => rmSync(path, { recursive: true, force: true })),
);

/** Has the path removed when the process ends, unless the function that it returns is called first. */
export function removeAtExit(path: string): () => void {
  leftAtExit.add(path);
  return () => leftAtExit.delete(path);
}

/** A session's private folder for what does not fit in memory. It is made on first use. */
export class Scratch {
  private directory: string | undefined;
  private count = 0;
  private readonly removing = new AbortController();

  constructor(private readonly parent = tmpdir()) {}

  /** Aborted when the folder is removed, for whatever is still writing to it. */
  get removal(): AbortSignal {
    return this.removing.signal;
  }

  /** A path that nothing else uses. */
  newPath(): string {
    if (this.directory === undefined) {
      mkdirSync(this.parent, { recursive: true });
      this.directory = mkdtempSync(join(resolve(this.parent), 'millrace-'));
      removeAtExit(this.directory);
    }
    return join(this.directory, String(++this.count));
  }

  remove(): void {
    this.removing.abort();
    if (this.directory !== undefined) {
      rmSync(this.directory, { recursive: true, force: true });
      leftAtExit.delete(this.directory);
    }
  }
}
