import { Subject } from 'rxjs';
import { Log } from '../api/log.js';
import type { RunEvent } from '../pipeline/events.js';
import type { RunRecord } from '../pipeline/history/record.js';
import { Recorder } from '../pipeline/history/recorder.js';
import type { Identity } from '../pipeline/history/recorder.js';
import type { Pipeline } from '../pipeline/load.js';
import type { RunOptions } from '../pipeline/run.js';
import type { Secrets } from '../schema/secrets.js';
import type { Display } from './display.js';
import { Interruption } from './interrupt.js';
import { errorText } from './messages.js';

/** Passes what one run tells on to its record and to the display. */
export class Watcher {
  readonly recorder: Recorder;
  readonly events = new Subject<RunEvent>();
  readonly log = new Log((text) => {
    this.recorder.note(text);
    this.display.note(text);
  });

  constructor(
    identity: Identity,
    private readonly display: Display,
    private readonly secrets: Secrets,
  ) {
    this.recorder = new Recorder(identity, secrets);
    this.events.subscribe((event) => {
      if (event.kind === 'results') {
        this.recorder.results = event.results;
      } else if (event.kind === 'progress') {
        display.progress(event);
      } else {
        // The new step may print rows.
        display.erase();
      }
    });
  }

  start(pipeline: Pipeline): void {
    this.recorder.describe(pipeline);
    this.display.begin(pipeline);
  }

  options(expectedRows: ReadonlyMap<string, number> = new Map()): RunOptions {
    const everyMillis = this.display.progressMillis;
    const progress = everyMillis === undefined ? undefined : { everyMillis, expectedRows };
    return { log: this.log, events: this.events, progress };
  }

  succeed(): RunRecord {
    this.recorder.finish('done');
    return this.recorder.record();
  }

  fail(error: unknown): RunRecord {
    const status = error instanceof Interruption ? 'stopped' : 'failed';
    this.recorder.finish(status, errorText(error, this.secrets));
    return this.recorder.record();
  }
}
