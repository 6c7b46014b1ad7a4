import { parseOptions } from '../../schema/options.js';
import { z } from 'zod';
import * as bytes from '../text/bytes.js';
import * as lines from '../text/lines.js';
import { openText, textOptions } from '../text/text-file.js';
import type { TextFile } from '../text/text-file.js';

export { countLineBreaks } from '../text/lines.js';

const opened = (path: string): Promise<TextFile> =>
  openText(
    { path, name: path, size: 0 },
    parseOptions(z.object(textOptions), {}, 'text'),
    () => undefined,
  );

export async function* blocksOf(path: string): AsyncGenerator<Buffer> {
  yield* bytes.blocksOf(await opened(path));
}
export async function* textOf({ path }: { path: string }): AsyncGenerator<string> {
  yield* lines.textOf(await opened(path));
}
export async function* linesOf({ path }: { path: string }): AsyncGenerator<string[]> {
  yield* lines.linesOf(await opened(path));
}
export async function lineAt(path: string, offset: number): Promise<number> {
  let [line, left] = [1, offset];
  for await (const text of textOf({ path })) {
    line += lines.countLineBreaks(text.slice(0, left));
    left -= text.length;
    if (left <= 0) {
      break;
    }
  }
  return line;
}
