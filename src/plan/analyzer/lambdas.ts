/** What Spark does not allow in a lambda. */
import { AnalysisError } from '../../schema/errors.js';
import { repeatedName } from '../../schema/type-traits.js';
import { nodesOf } from '../typed.js';
import type { Typed, TypedOf } from '../typed.js';

export function checkParameters(names: readonly string[], wanted: number): void {
  if (names.length !== wanted) {
    throw new AnalysisError(
      'INVALID_LAMBDA_FUNCTION_CALL',
      `The lambda has ${names.length} parameters, but must have ${wanted}`,
    );
  }
  const repeated = repeatedName(names);
  if (repeated !== undefined) {
    throw new AnalysisError(
      'INVALID_LAMBDA_FUNCTION_CALL',
      `The lambda has two parameters named "${repeated}"`,
    );
  }
}

export function checkedBody(lambda: TypedOf<'lambda'>): TypedOf<'lambda'> {
  const isParameter = (node: Typed): boolean =>
    node.kind === 'outer' && lambda.parameters.some(({ id }) => id === node.id);
  for (const node of nodesOf(lambda.body)) {
    if (node.kind === 'subquery') {
      throw new AnalysisError(
        'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY',
        'A subquery cannot stand in a lambda',
        { hint: 'Compute it as a column first.' },
      );
    }
    if (node.kind === 'aggregate' && nodesOf(node).some(isParameter)) {
      throw new AnalysisError(
        'INVALID_LAMBDA_FUNCTION_CALL',
        `"${node.label}" works on rows, so it cannot take the parameter of a lambda`,
        { hint: 'Use aggregate(array, start, merge), or explode the array.' },
      );
    }
  }
  return lambda;
}
