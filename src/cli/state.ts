/** `millrace state`. */
import type { Bookmark, Mark } from '../pipeline/incremental/bookmarks.js';
import { digestCount } from '../pipeline/incremental/digests.js';
import { readState } from '../pipeline/incremental/state.js';
import { counted } from '../pipeline/wording.js';
import type { Secrets } from '../schema/secrets.js';
import { loadCalled } from './command.js';
import type { PipelineFlags } from './command.js';
import { shortened } from './messages.js';
import { withRuntime } from './reading.js';
import { visibleLines } from './visible.js';

function markText(mark: Mark): string {
  if (mark.kind === 'files') {
    const count = mark.files.length;
    return `${counted(count, 'file')} loaded${count > 0 ? `, the last ${mark.files[count - 1].path}` : ''}`;
  }
  const known = digestCount(mark.seen);
  const next = `the next run reads from ${mark.from ?? 'the start'}, and skips ${counted(known, 'known row')}`;
  return `${mark.column} is at ${mark.newest ?? 'no value'}; ${next}`;
}

function bookmarkText({ pipeline, source, mark, savedAt }: Bookmark, own: string): string {
  return `  ${pipeline === own ? '' : `${pipeline}/`}${source}: ${markText(mark)} (saved ${savedAt})`;
}

export async function stateCommand(
  file: string,
  flags: PipelineFlags,
  secrets: Secrets,
): Promise<void> {
  const pipeline = await loadCalled(file, flags, secrets);
  const states = await withRuntime(pipeline.settings, secrets, (runtime) =>
    readState(pipeline, runtime),
  );
  const lines = states.flatMap(({ name, target, bookmarks }) => [
    `sink ${name}, ${shortened(target)}`,
    ...(bookmarks.length === 0
      ? ['  nothing loaded yet']
      : bookmarks.map((each) => bookmarkText(each, pipeline.name))),
  ]);
  const text = lines.join('\n') || `${pipeline.name} has no incremental source.`;
  console.log(visibleLines(secrets.hide(text)));
}
