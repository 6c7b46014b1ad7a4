/** Frames that are queries of other frames. */
import { sqlFrame } from '../../plan/frame.js';
import type { Frame } from '../../plan/frame.js';

/** Spark's parser nests the parts of a union. */
const LONGEST_UNION = 16;

let lastInput = 0;

/** Spark makes each input a view of the whole session, so no two may have one name. */
export function newInputName(): string {
  return `millrace_input_${++lastInput}`;
}

/** @param text Given the name of each input. */
export function query(inputs: readonly Frame[], text: (...tables: string[]) => string): Frame {
  const named = inputs.map((input) => [newInputName(), input] as const);
  return sqlFrame(text(...named.map(([name]) => name)), Object.fromEntries(named));
}

/** The partitions stay in the order of the frames, of which there must be one at least. */
export function unionOf(frames: readonly Frame[]): Frame {
  if (frames.length > LONGEST_UNION) {
    const half = frames.length >> 1;
    return unionOf([frames.slice(0, half), frames.slice(half)].map(unionOf));
  }
  return frames.length === 1
    ? frames[0]
    : query(frames, (...tables) =>
        tables.map((table) => `SELECT * FROM ${table}`).join(' UNION ALL '),
      );
}
