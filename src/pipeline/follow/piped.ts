/** Follows standard input. What is taken from it cannot be read again, so no batch is cut short. */
import { whenOutputCloses } from '../../api/streaming/output.js';
import { orderOfBatch } from '../../api/streaming/rules.js';
import { STANDARD_STREAM } from '../../sources/files/paths.js';
import { withPieceFile } from '../../sources/files/piped.js';
import type { Piece } from '../../sources/unbounded/cutter.js';
import type { Framing } from '../../sources/unbounded/framing.js';
import { committedText, StandardInputFeed } from '../../sources/unbounded/standard-input.js';
import { MicroBatches } from '../../stream/micro-batches.js';
import { Scratch } from '../../stream/scratch.js';
import { CommitFailure } from '../errors.js';
import type { Pipeline } from '../load.js';
import type { Source } from '../source.js';
import { withOutcome } from './following.js';
import type { Following } from './following.js';

export async function followStandardInput(
  pipeline: Pipeline,
  source: Source,
  framing: Framing,
  following: Following,
): Promise<void> {
  const { trigger, settings, nodes, sinks } = pipeline;
  const scratch = new Scratch(settings.localDirectory);
  let [committed, attempted] = [0, 0];
  const handle = async (piece: Piece, id: number): Promise<void> => {
    attempted = piece.lastLine;
    const results = await withPieceFile(piece, scratch, (path) => {
      const order = { ...source.order, paths: [path], options: framing.options };
      return following.run({
        ...pipeline,
        nodes: nodes.map((node) => (node === source ? { ...source, order } : node)),
        sinks: sinks.map((sink) => ({ ...sink, order: orderOfBatch(sink.order, id) })),
      });
    });
    committed = piece.lastLine;
    following.report(results);
  };
  let feed: StandardInputFeed | undefined;
  const batches = new MicroBatches(
    (wake) => (feed = new StandardInputFeed(framing, trigger, wake)),
    trigger,
    handle,
  );
  const prints = sinks.some(({ order }) => order.path === STANDARD_STREAM);
  const forget = prints ? whenOutputCloses(() => batches.stop()) : undefined;
  try {
    await following.untilStopped(batches);
  } catch (error) {
    const partly = `Those that committed have the lines up to ${attempted}. In the others: `;
    throw withOutcome(
      error,
      (error instanceof CommitFailure ? partly : '') + committedText(committed),
    );
  } finally {
    forget?.();
    scratch.remove();
  }
  if (feed?.leftOver !== undefined) {
    following.log.warn(feed.leftOver);
  }
}
