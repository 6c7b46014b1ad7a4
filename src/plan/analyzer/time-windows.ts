/** GROUP BY window(...), which first gives each row a column `window` for each window that it is in. */
import { AnalysisError, UnsupportedError } from '../../schema/errors.js';
import { alias, column } from '../expression.js';
import type { Expression } from '../expression.js';
import { fingerprint } from '../fingerprint.js';
import type { Generated } from '../functions/definition.js';
import type { PlanOf } from '../plan.js';
import { resolveGenerator } from './calls.js';
import type { Context } from './context.js';
import { Extension } from './extension.js';
import { Resolver } from './resolver.js';
import { named, sameName } from './scope.js';
import type { Analyzed } from './scope.js';

const NAME = 'window';

export function withTimeWindow(
  context: Context,
  plan: PlanOf<'aggregate'>,
  input: Analyzed,
): [PlanOf<'aggregate'>, Analyzed] {
  // Where the input has a column `window`, the name goes on meaning that one.
  const isTaken = named(input.columns, NAME).length > 0;
  const name = isTaken ? `${NAME}()` : NAME;
  const found: Expression[] = [];
  const replace = (expression: Expression): Expression => {
    // Otherwise the selected column `session_window` would fail first, as an unknown name.
    if (expression.kind === 'call' && sameName(expression.name, 'session_window')) {
      throw new UnsupportedError(
        'The function session_window',
        'Find the gaps with lag, and number the sessions with a running sum.',
      );
    }
    if (expression.kind === 'call' && sameName(expression.name, NAME)) {
      found.push(expression);
      return isTaken ? alias(column(name), NAME) : column(name);
    }
    return expression.kind === 'alias' ||
      expression.kind === 'extract' ||
      expression.kind === 'cast'
      ? { ...expression, child: replace(expression.child) }
      : expression;
  };
  const { keys } = plan.groupBy;
  const groupBy = { ...plan.groupBy, keys: keys === 'all' ? keys : keys.map(replace) };
  const columns = plan.columns.map(replace);
  const windows = found.flatMap(
    (call): Generated | [] => resolveGenerator(Resolver.over(context, input), call) ?? [],
  );
  if (windows.length === 0) {
    return [plan, input];
  }
  if (new Set(windows.map(({ array }) => fingerprint(array))).size > 1) {
    throw new AnalysisError('MULTIPLE_TIME_WINDOWS', 'One step can have only one time window', {
      hint: 'Group by each window in a step of its own.',
    });
  }
  const extension = new Extension(input.relation);
  const [attribute] = extension.generate(windows[0], [name]);
  return [
    { ...plan, groupBy, columns },
    { ...input, relation: extension.relation, columns: [{ attribute }, ...input.columns] },
  ];
}
