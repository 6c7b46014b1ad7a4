import { EVALUATE_ONCE } from '../../compile/sql-builder.js';
import type { AggregateOptions, AggregateSite } from '../rule.js';

/** The list of the values that are not NULL, or NULL if there are none. */
export function gather(
  { aggregate }: AggregateSite,
  value: string,
  options?: AggregateOptions,
): string {
  return aggregate('list', [value], { where: `${value} IS NOT NULL`, ...options });
}

/** Lets `render` mention a costly value many times. It must call no aggregate itself. */
export function once(
  { builder }: AggregateSite,
  sql: string,
  render: (name: string) => string,
): string {
  return builder.share([EVALUATE_ONCE + sql], ([name]) => render(name));
}
