/** Checks every record of a cluster's JSON files. */
import type { BadRow, BadRowLog } from '../../files/bad-rows.js';
import { endOfValue } from '../../json/boundaries.js';
import { entryOf, faultRow } from '../../json/entries.js';
import type { Entry, JsonRecord } from '../../json/entries.js';
import { entriesIn } from '../../json/line-records.js';
import type { JsonOptions } from '../../json/options.js';
import { parseValue } from '../../json/parse.js';
import { recordsOf as entriesOfFile } from '../../json/records.js';
import { Shortcut } from '../../json/shortcut.js';
import { numbered } from '../../json/sieve.js';
import type { Sieve } from '../../json/sieve.js';
import { groupsOf } from '../groups.js';
import { Allowance } from '../patches.js';
import type { Patches } from '../patches.js';
import { linesOf } from '../records.js';
import type { Records } from '../records.js';
import type { RemoteRequest } from '../request.js';
import { hasOdd, inFileOrder, ODD, PLAIN, summarize } from '../sifting.js';
import type { Reading } from '../sifting.js';
import type { Tally } from '../tallies.js';
import { documentRecords, failOn } from './documents.js';
import type { RemoteJson } from './documents.js';
import { rowOf } from './rows.js';

/** @param files All are JSON lines, or none is. */
export function recordsOf(files: readonly RemoteJson[]): Records {
  return files[0].byLines ? linesOf(files) : documentRecords(files);
}

export interface Found extends Tally {
  readonly in: RemoteJson;
  /** What the client finds in an odd record. */
  readonly entries: readonly (JsonRecord | BadRow)[];
}

async function entriesOf(
  file: RemoteJson,
  { details: [detail], line }: Tally,
  options: JsonOptions,
  request: RemoteRequest,
): Promise<Entry[]> {
  const text = detail as string;
  if (file.byLines) {
    return entriesIn(text, line, options);
  }
  if (endOfValue(`${text} `, 0, options) !== text.length) {
    await failOn(file, options, request);
  }
  const parsed = parseValue(text, options);
  return ['fault' in parsed ? faultRow(parsed, text, line, options) : entryOf(parsed, text, line)];
}

/** A first pass counts the kinds of records. Only a file that has odd ones takes a second. */
export async function* findingsIn(
  files: readonly RemoteJson[],
  read: (records: Records) => Reading,
  options: JsonOptions,
  request: RemoteRequest,
): AsyncGenerator<Found> {
  const readingsOf = (some: readonly RemoteJson[]): Reading[] =>
    groupsOf(some, ({ byLines }) => byLines).map((group) => read(recordsOf(group)));
  const summaries = new Map<number, Tally[]>();
  for (const reading of readingsOf(files)) {
    (await summarize(request, reading)).forEach((summary, index) => summaries.set(index, summary));
  }
  const others = readingsOf(files.filter(({ index }) => hasOdd(summaries.get(index) ?? [])));
  const byIndex = new Map(files.map((file) => [file.index, file]));
  for await (const tally of inFileOrder(request, summaries, others)) {
    const file = byIndex.get(tally.file) as RemoteJson;
    const entries = tally.kind === ODD ? await entriesOf(file, tally, options, request) : [];
    yield { ...tally, in: file, entries: entries as Found['entries'] };
  }
}

/** The keys in the first records of a file that are read for columns of a slightly different name. */
export async function standInsOf(
  file: RemoteJson,
  sieve: Sieve,
  options: JsonOptions,
): Promise<string[]> {
  for await (const { entries } of entriesOfFile(file, options, new Shortcut(() => undefined))) {
    (entries as Found['entries']).forEach((entry) => sieve.sifted(entry));
    break;
  }
  return [...sieve.standIns.keys()];
}

/** Gives the patches of the files that have odd records. */
export async function siftAll(
  files: readonly RemoteJson[],
  read: (records: Records) => Reading,
  sieve: Sieve,
  options: JsonOptions,
  request: RemoteRequest,
): Promise<Map<RemoteJson, Patches>> {
  const { badRows, timeZone } = request;
  const allowance = new Allowance();
  const passes = new Map(
    files.map((file) => [file, { log: badRows.logOf(file), rowCount: 0 }] as const),
  );
  const patches = new Map<RemoteJson, Patches>();
  let current = files[0];
  for await (const found of findingsIn(files, read, options, request)) {
    if (found.in !== current) {
      sieve.noteStandIns(current);
      current = found.in;
    }
    const { in: file, kind, count, line, position, details, entries } = found;
    const pass = passes.get(file) as { log: BadRowLog; rowCount: number };
    pass.rowCount += kind === PLAIN ? count : entries.length;
    pass.log.close(pass.rowCount);
    if (kind !== ODD) {
      continue;
    }
    const sifted = entries.map((entry) => sieve.sifted(entry));
    sifted.forEach(({ fault }) => fault && pass.log.add(numbered(fault, file, position)));
    const kept = sifted.filter(({ fault }) => !fault || badRows.keepsRows);
    const [text, ofFile] = [details[0] as string, patches.get(file) ?? (new Map() as Patches)];
    patches.set(file, ofFile);
    const isDropped = kept.length === 0 && entries.length > 0;
    if (!isDropped && !ofFile.has(text)) {
      const isBad = kept.every(({ fault }) => fault);
      allowance.spend(file, line, text, isBad);
      const rows = kept.map(({ members }) => rowOf(members, sieve, timeZone));
      ofFile.set(text, rows);
    }
  }
  sieve.noteStandIns(current);
  return patches;
}
