import type { Plan } from '../plan/plan.js';
import { AnalysisError } from '../schema/errors.js';
import { suggest } from '../schema/suggest.js';
import { SOURCE_FORMATS } from '../sources/formats.js';
import { requireText } from './arguments.js';

interface View {
  readonly name: string;
  readonly plan: Plan;
}

const checkedName = (name: string): string => requireText('the name of a view', name);
const keyOf = (name: string): string => checkedName(name).toLowerCase();

export function globalName(name: string): string {
  return `global_temp.${checkedName(name)}`;
}

/** A session's temporary views. Their names ignore case. */
export class Views {
  private readonly views = new Map<string, View>();

  constructor(private readonly readFile: (format: string, path: string) => Plan) {}

  create(name: string, plan: Plan, replace: boolean): void {
    if (!replace && this.has(name)) {
      throw new AnalysisError(
        'TEMP_TABLE_OR_VIEW_ALREADY_EXISTS',
        `The view "${name}" already exists`,
        { hint: 'Use createOrReplaceTempView, or drop it first.' },
      );
    }
    this.views.set(keyOf(name), { name, plan });
  }

  has(name: string): boolean {
    return this.views.has(keyOf(name));
  }

  drop(name: string): boolean {
    return this.views.delete(keyOf(name));
  }

  names(): string[] {
    return [...this.views.values()].map(({ name }) => name).sort();
  }

  /** A view by its name, or as in Spark, a file by its format and path: parquet.`/data/orders`. */
  find(parts: readonly string[]): Plan {
    if (parts.length === 2 && Object.hasOwn(SOURCE_FORMATS, parts[0].toLowerCase())) {
      return this.readFile(parts[0], parts[1]);
    }
    const name = parts.map(checkedName).join('.');
    const view = this.views.get(keyOf(name));
    if (!view) {
      throw new AnalysisError('TABLE_OR_VIEW_NOT_FOUND', `There is no view "${name}"`, {
        hint: suggest(name, this.names(), 'views'),
      });
    }
    return view.plan;
  }
}
