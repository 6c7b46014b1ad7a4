/** An analyzed query as a frame. */
import { bottomUp, Demands, dependencies } from '../../../plan/demand.js';
import type { Frame } from '../../../plan/frame.js';
import type { Relation } from '../../../plan/relation.js';
import type { Job } from '../../engine.js';
import { refusal } from '../limit.js';
import { isLeaf } from './leaves.js';
import type { Leaf } from './leaves.js';
import { LIMITS, MOST_STEPS } from './limits.js';
import { RelationCompiler } from './relations.js';

/** A relation counts once for each use. */
function stepsOf(root: Relation): number {
  const steps = new Map<Relation, number>();
  for (const relation of bottomUp(root)) {
    steps.set(
      relation,
      dependencies(relation).reduce((sum, input) => sum + (steps.get(input) ?? 0), 1),
    );
  }
  return steps.get(root) ?? 0;
}

/**
 * @param frameOf Called once for each leaf that is used, one after the other. In its frames and in
 *   the result, columns count by their positions.
 */
export async function compile(job: Job, frameOf: (leaf: Leaf) => Promise<Frame>): Promise<Frame> {
  if (stepsOf(job.relation) > MOST_STEPS) {
    throw refusal(LIMITS.steps);
  }
  const demands = new Demands(job);
  const leaves = new Map<Relation, Frame>();
  for (const leaf of demands.relations().filter(isLeaf)) {
    leaves.set(leaf, await frameOf(leaf));
  }
  return new RelationCompiler(job, demands, leaves).frame();
}
