/** The plans of a run's sources, how long they took to open, and what became of their bad rows. */
import type { Runtime } from '../api/runtime.js';
import type { Plan } from '../plan/plan.js';
import type { DataSource, Resolved } from '../plan/scan.js';
import type { ReadPosition } from '../sources/files/read-meter.js';
import type { BadRowReport, FileChoice } from '../sources/source.js';
import { checkedOptions } from './endpoint.js';
import type { Source } from './source.js';

/** A pass of JavaScript over a source's text files. */
export interface Reading extends ReadPosition {
  readonly source: Source;
}

export class SourcePlans {
  /** The latest news, if progress is measured. */
  reading: Reading | undefined;
  private readonly plans = new Map<Source, Plan>();
  private readonly reports = new Map<object, BadRowReport>();
  private readonly openingMillis = new Map<object, number>();

  /** @param checksHeader For plans that are never run, which would find a wrong header only then. */
  constructor(
    private readonly runtime: Runtime,
    private readonly checksHeader = false,
  ) {}

  /** The same plan each time, so that its files are listed and checked once. */
  whole(source: Source): Plan {
    const plan = this.plans.get(source) ?? this.read(source);
    this.plans.set(source, plan);
    return plan;
  }

  read(source: Source, chooseFiles?: FileChoice): Plan {
    const onBadRows = (report: BadRowReport): void => {
      const { rowCount = 0, badCount = 0, samples = [] } = this.reports.get(source) ?? {};
      this.reports.set(source, {
        ...report,
        rowCount: rowCount + report.rowCount,
        badCount: badCount + report.badCount,
        samples: [...samples, ...(report.samples ?? [])],
      });
    };
    const onRead = (position: ReadPosition): void => void (this.reading = { ...position, source });
    const listener = {
      ...this.runtime.log.listener(),
      onBadRows,
      onTooManyBadRows: onBadRows,
      onRead: this.runtime.measuresProgress ? onRead : undefined,
    };
    const plan = checkedOptions(source, () =>
      this.runtime.read(
        { ...source.order, chooseFiles, checksHeader: this.checksHeader },
        listener,
      ),
    );
    return plan.kind === 'source' ? { ...plan, source: this.timed(source, plan.source) } : plan;
  }

  originOf(source: Source): string | undefined {
    const plan = this.plans.get(source);
    return (
      source.order.paths.at(0) ?? (plan?.kind === 'source' ? plan.source.description : undefined)
    );
  }

  openingMillisOf(node: object): number | undefined {
    return this.openingMillis.get(node);
  }

  /** For a source that goes on after bad rows, once it has been read. */
  badRowsOf(node: object): BadRowReport | undefined {
    return this.reports.get(node);
  }

  private timed(source: Source, data: DataSource): DataSource {
    const resolve = async (): Promise<Resolved> => {
      const start = performance.now();
      try {
        return await data.resolve();
      } finally {
        const before = this.openingMillis.get(source) ?? 0;
        this.openingMillis.set(source, before + performance.now() - start);
      }
    };
    return { ...data, resolve };
  }
}
