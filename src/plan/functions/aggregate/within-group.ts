import { AnalysisError } from '../../../schema/errors.js';
import type { Ordering } from '../../typed.js';
import type { Call } from '../definition.js';

export function badWithinGroup({ name }: Call, why: string): AnalysisError {
  return new AnalysisError(
    'INVALID_WITHIN_GROUP_EXPRESSION',
    `This use of ${name} is not valid: ${why}`,
  );
}

/** For a function that takes its values from WITHIN GROUP. */
export function soleOrdering(call: Call): Ordering {
  const { distinct, withinGroup } = call.modifiers;
  if (distinct) {
    throw badWithinGroup(call, 'it does not take DISTINCT');
  }
  if (withinGroup.length !== 1) {
    throw badWithinGroup(call, 'it needs WITHIN GROUP (ORDER BY ...) with exactly one key');
  }
  return withinGroup[0];
}

export function withinGroupLabel({ key, ascending }: Ordering): string {
  return `WITHIN GROUP (ORDER BY ${key.label}${ascending ? '' : ' DESC'})`;
}
