/** Runs a pipeline for each micro-batch of an input that has no end. */
import { withGrowingRejects } from '../../stream/rejects.js';
import { Mistake } from '../errors.js';
import type { NodeResult } from '../events.js';
import type { Pipeline } from '../load.js';
import type { Source } from '../source.js';
import { Following } from './following.js';
import type { FollowOptions } from './following.js';
import { followStandardInput } from './piped.js';
import { followPositions } from './polled.js';
import {
  checkFollowed,
  followedSources,
  framingOfSource,
  isPiped,
  rejectsAfter,
} from './refusals.js';

async function followPiped(
  pipeline: Pipeline,
  source: Source,
  following: Following,
): Promise<void> {
  if (following.flags.fullRefresh || following.flags.keepPosition) {
    throw new Mistake(
      undefined,
      'Standard input has no position for --full-refresh or --keep-position to act on',
      'Leave the flag out.',
    );
  }
  await checkFollowed(pipeline, [source], following.log);
  if (!following.signal.aborted) {
    await withGrowingRejects(rejectsAfter(source, pipeline), () =>
      followStandardInput(pipeline, source, framingOfSource(source), following),
    );
  }
}

/** Gives the totals at the end of the input or after the signal, which is a clean end too. */
export async function followPipeline(
  pipeline: Pipeline,
  options: FollowOptions = {},
): Promise<NodeResult[]> {
  const followed = followedSources(pipeline);
  const following = new Following(pipeline, options);
  if (isPiped(followed[0])) {
    await followPiped(pipeline, followed[0], following);
  } else {
    const inputs = await checkFollowed(pipeline, followed, following.log);
    await followPositions(pipeline, inputs, following);
  }
  return following.totals;
}
