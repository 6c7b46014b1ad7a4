import { counted, countText } from '../wording.js';
import type { Finding } from './finding.js';

/** For an expectation that is not met. */
export function brokenText({ expectation, badCount, rowCount }: Finding): string {
  const rows = counted(rowCount, 'row');
  const how = badCount > 0 ? ` by ${countText(badCount)} of ${rows}` : `, with ${rows}`;
  return `the expectation "${expectation}" is broken${how}`;
}
