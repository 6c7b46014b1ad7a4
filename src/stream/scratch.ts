import { mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Claim, foldersIn, isAbandoned, isOfThisUser, OWNER, removeClaimed } from './claim.js';

const PREFIX = 'millrace-';

/** A session's private folder for what does not fit in memory. It is made on first use. */
export class Scratch {
  private claim: Claim | undefined;
  private count = 0;
  private readonly removing = new AbortController();

  constructor(private readonly parent = tmpdir()) {}

  /** Aborted when the folder is removed, for whatever is still writing to it. */
  get removal(): AbortSignal {
    return this.removing.signal;
  }

  /** A path that nothing else uses. */
  newPath(): string {
    this.claim ??= this.open();
    return join(this.claim.path, String(++this.count));
  }

  remove(): void {
    this.removing.abort();
    this.claim?.remove();
  }

  /** It first clears the folders of sessions that were killed. */
  private open(): Claim {
    const parent = resolve(this.parent);
    mkdirSync(parent, { recursive: true });
    foldersIn(parent, new RegExp(`^${PREFIX}${OWNER}`))
      .filter((folder) => isOfThisUser(folder) && isAbandoned(folder))
      .forEach(removeClaimed);
    return new Claim(parent, PREFIX, 0o700);
  }
}
