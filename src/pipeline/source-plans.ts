/** The plans of a run's sources, and what became of their bad rows. */
import type { Runtime } from '../api/runtime.js';
import type { Plan } from '../plan/plan.js';
import type { BadRowReport, FileChoice } from '../sources/source.js';
import { checkedOptions } from './endpoint.js';
import type { Source } from './source.js';

export class SourcePlans {
  private readonly plans = new Map<Source, Plan>();
  private readonly reports = new Map<object, BadRowReport>();

  constructor(private readonly runtime: Runtime) {}

  /** The same plan each time, so that its files are listed and checked once. */
  whole(source: Source): Plan {
    const plan = this.plans.get(source) ?? this.read(source);
    this.plans.set(source, plan);
    return plan;
  }

  read(source: Source, chooseFiles?: FileChoice): Plan {
    const onBadRows = (report: BadRowReport): void => {
      const { rowCount = 0, badCount = 0 } = this.reports.get(source) ?? {};
      this.reports.set(source, {
        ...report,
        rowCount: rowCount + report.rowCount,
        badCount: badCount + report.badCount,
      });
    };
    const listener = { ...this.runtime.log.listener(), onBadRows };
    return checkedOptions(source, () =>
      this.runtime.read({ ...source.order, chooseFiles }, listener),
    );
  }

  /** For a source that goes on after bad rows, once it has been read. */
  badRowsOf(node: object): BadRowReport | undefined {
    return this.reports.get(node);
  }
}
