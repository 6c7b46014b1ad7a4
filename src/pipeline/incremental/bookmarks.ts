/** The stored format of positions: what a target's ledger says about each source that feeds it. */
import { z } from 'zod';
import { MillraceError } from '../../schema/errors.js';

const VERSION = 1;

const cursorMark = z.object({
  kind: z.literal('cursor'),
  column: z.string(),
  /** `number`, or the name of a type of dates or times. */
  family: z.string(),
  timeZone: z.string(),
  /** Rows before this value are not looked at again. */
  from: z.string().optional(),
  /** Rows after this value have never been seen. */
  newest: z.string().optional(),
  /** The columns that a digest is made of, as DDL. */
  identity: z.string(),
  /** Base64 of an 8-byte digest for each loaded row whose cursor is NULL, or `from` or later. */
  seen: z.string(),
});

const filesMark = z.object({
  kind: z.literal('files'),
  /** DDL, for a run that has no file to infer it from. */
  schema: z.string(),
  /** Paths are relative to the pipeline's folder. */
  files: z.array(
    z.object({ path: z.string(), size: z.number(), modified: z.number(), sha256: z.string() }),
  ),
});

const bookmark = z.object({
  pipeline: z.string(),
  source: z.string(),
  /** A table and its address, or a path. Never a password. */
  origin: z.string(),
  /** The digest of a database's own query, which may hold secrets. */
  query: z.string().optional(),
  savedAt: z.string(),
  mark: z.discriminatedUnion('kind', [cursorMark, filesMark]),
});

export type CursorMark = z.output<typeof cursorMark>;
export type FilesMark = z.output<typeof filesMark>;
export type Bookmark = z.output<typeof bookmark>;
export type Mark = Bookmark['mark'];

function unreadable(place: string, why: string, hint: string): MillraceError {
  return new MillraceError('INVALID_STATE', `The positions stored with ${place} ${why}`, { hint });
}

export function parseBookmarks(text: string, place: string): Bookmark[] {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    json = undefined;
  }
  const version = z.object({ version: z.number() }).safeParse(json).data?.version;
  if (version !== undefined && version > VERSION) {
    throw unreadable(place, `have version ${version} of the format`, 'Use a newer Millrace.');
  }
  const { data } = z
    .object({ version: z.literal(VERSION), positions: z.array(bookmark) })
    .safeParse(json);
  if (!data) {
    throw unreadable(place, 'are damaged', 'Restore them, or start over with --full-refresh.');
  }
  return data.positions;
}

/** As ASCII, so that it can be cut anywhere and kept in any character set. */
export function printBookmarks(positions: readonly Bookmark[]): string {
  return JSON.stringify({ version: VERSION, positions }).replace(
    /[^\0-~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
