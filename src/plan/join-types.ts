import { AnalysisError } from '../schema/errors.js';
import { suggest } from '../schema/suggest.js';
import type { JoinType } from './plan.js';

const SPELLINGS: Readonly<Record<JoinType, readonly string[]>> = {
  inner: ['inner'],
  cross: ['cross'],
  left: ['left', 'left_outer'],
  right: ['right', 'right_outer'],
  full: ['full', 'outer', 'full_outer'],
  semi: ['semi', 'left_semi'],
  anti: ['anti', 'left_anti'],
};

/** Takes Spark's spellings, in any case, with or without the underscore. */
export function parseJoinType(name: string): JoinType {
  const plain = (text: string): string => text.toLowerCase().replaceAll('_', '');
  const found = Object.entries(SPELLINGS).find(([, spellings]) =>
    spellings.map(plain).includes(plain(name)),
  );
  if (!found) {
    throw new AnalysisError('UNSUPPORTED_JOIN_TYPE', `There is no join type "${name}"`, {
      hint: suggest(name, Object.values(SPELLINGS).flat(), 'join types'),
    });
  }
  return found[0] as JoinType;
}
