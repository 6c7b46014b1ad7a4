/** The queries that wait for checks of a read's files, which they may share. */
export class Waiters {
  private count = 0;
  private controller = new AbortController();

  /** Aborted once none is left. */
  get signal(): AbortSignal {
    return this.controller.signal;
  }

  async wait<Result>(check: () => Promise<Result>, cancelled: AbortSignal): Promise<Result> {
    cancelled.throwIfAborted();
    if (this.count++ === 0) {
      this.controller = new AbortController();
    }
    const leaving = new AbortController();
    leaving.signal.addEventListener('abort', () => {
      if (--this.count === 0) {
        this.controller.abort(cancelled.reason);
      }
    });
    cancelled.addEventListener('abort', () => leaving.abort(), { signal: leaving.signal });
    try {
      return await check();
    } finally {
      leaving.abort();
    }
  }
}
