/** The records of JSON lines. */
import { splitLines } from '../text/line-breaks.js';
import { linesOf, textOf } from '../text/lines.js';
import type { TextFile } from '../text/text-file.js';
import { skipSpace } from './boundaries.js';
import { entryOf, faultRow } from './entries.js';
import type { Block, Entry } from './entries.js';
import type { JsonOptions } from './options.js';
import { isObject, parseValue, textOfJson } from './parse.js';
import type { Parsed } from './parse.js';
import type { Shortcut } from './shortcut.js';

/** A line may also hold several objects, or an array of them, and may end in a comma. */
export function entriesIn(raw: string, line: number, options: JsonOptions): Entry[] {
  const values: Parsed[] = [];
  let at = skipSpace(raw, 0, options);
  while (at < raw.length) {
    const parsed = parseValue(raw.slice(at), options);
    if ('fault' in parsed) {
      return [faultRow({ ...parsed, offset: at + parsed.offset }, raw, line, options)];
    }
    values.push(parsed);
    at = skipSpace(raw, at + parsed.length, options);
    at = raw[at] === ',' ? skipSpace(raw, at + 1, options) : at;
  }
  const items = values.flatMap(({ json }) =>
    typeof json === 'object' && json?.kind === 'array' ? json.items : [json],
  );
  const stray = items.find((json) => !isObject(json));
  if (stray !== undefined) {
    return [
      entryOf({ json: values.length === 1 ? values[0].json : stray, isStandard: false }, raw, line),
    ];
  }
  if (values.length === 1 && values[0].json === items[0]) {
    const isStandard = values[0].isStandard && values[0].length === raw.trim().length;
    return [entryOf({ json: items[0], isStandard }, raw, line)];
  }
  return items.map((json) => entryOf({ json, isStandard: false }, textOfJson(json), line));
}

async function* linesAndEnds(file: TextFile): AsyncGenerator<[string[], boolean]> {
  if (file.lineSep === undefined) {
    for await (const text of textOf(file)) {
      yield [splitLines(text), !/\r(?!\n)/.test(text)];
    }
  } else {
    for await (const lines of linesOf(file)) {
      yield [lines, false];
    }
  }
}

export async function* lineRecords(
  file: TextFile,
  options: JsonOptions,
  shortcut: Shortcut,
): AsyncGenerator<Block> {
  let line = 0;
  for await (const [lines, haveUsualEnds] of linesAndEnds(file)) {
    const entries: Entry[] = [];
    let isJsonLines = haveUsualEnds;
    for (const raw of lines) {
      line++;
      if (shortcut.endOfRecord(raw, 0) === raw.length) {
        entries.push(raw);
      } else if (!/^[ \t]*$/.test(raw)) {
        const found = entriesIn(raw, line, options);
        isJsonLines &&= found.length === 1;
        found.forEach((entry) => entries.push(entry));
      }
    }
    yield { entries, isJsonLines };
  }
}
