import { Lines } from './lines.js';

/** The first is small, so that the server starts early. */
const FIRST_BYTES = 1 << 17;
const MOST_BYTES = 1 << 21;

async function* joined(pieces: AsyncIterable<Lines>): AsyncGenerator<Lines> {
  let [size, wanted] = [0, FIRST_BYTES];
  const waiting: Lines[] = [];
  for await (const piece of pieces) {
    waiting.push(piece);
    size += piece.bytes.length + piece.length;
    if (size >= wanted) {
      yield Lines.join(waiting.splice(0));
      [size, wanted] = [0, Math.min(Math.ceil(wanted * 1.5), MOST_BYTES)];
    }
  }
  if (waiting.length > 0) {
    yield Lines.join(waiting);
  }
}

/**
 * Joins lines into pieces that are worth a statement. The next is made while the server works on one,
 * so a caller that stops early must end the source by other means.
 */
export async function* inSegments(pieces: AsyncIterable<Lines>): AsyncGenerator<Lines> {
  const segments = joined(pieces);
  for (let result = await segments.next(); !result.done;) {
    const coming = segments.next();
    // Its failure is met below, unless the caller has failed first.
    coming.catch(() => undefined);
    yield result.value;
    result = await coming;
  }
}
