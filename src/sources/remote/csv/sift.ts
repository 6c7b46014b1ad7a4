/** Checks every row of a cluster's CSV files. */
import { DataError } from '../../../schema/errors.js';
import { strictReader } from '../../../schema/values/strict-text.js';
import type { Value } from '../../../schema/values/value.js';
import type { Column } from '../../csv/columns.js';
import type { CsvRecord } from '../../csv/records.js';
import { EMPTY_ROWS_NOTE, RowCheck } from '../../csv/row-check.js';
import { Tokenizer } from '../../csv/tokenizer.js';
import type { BadRowLog } from '../../files/bad-rows.js';
import { groupsOf } from '../groups.js';
import { Allowance } from '../patches.js';
import type { Patches } from '../patches.js';
import { fitsInMemory } from '../records.js';
import type { RemoteRequest } from '../request.js';
import { hasOdd, inFileOrder, ODD, PLAIN, summarize } from '../sifting.js';
import { Layers } from '../sql.js';
import type { Tally } from '../tallies.js';
import { ECHO, EMPTY, mannerOf, OPEN, readingOf } from './reading.js';
import type { CsvReading, RemoteTable } from './reading.js';

export interface Sifted {
  readonly table: RemoteTable;
  /** Missing if every row is plain. */
  readonly patches: Patches | undefined;
  /** For each of the probes, whether it holds for all plain rows. Missing if the records span lines. */
  readonly probed: readonly boolean[] | undefined;
}

export interface Sifting {
  /** Sees each value that its column cannot read, before its row is taken for bad. */
  readonly onUnread?: (column: Column, text: string) => void;
  /** Conditions that are tried along the way. */
  readonly probes?: (reading: CsvReading) => string[];
}

/** Whether a line ends inside quotes, or a row cannot be told from a line above the rows. */
function showsSpans(summary: readonly Tally[], { layout }: RemoteTable): boolean {
  return summary.some(
    ({ kind, lastLine }) => kind === OPEN || (kind === ECHO && lastLine > layout.skippedLines),
  );
}

export async function withSpansKnown(
  tables: readonly RemoteTable[],
  request: RemoteRequest,
): Promise<RemoteTable[]> {
  const summaries = new Map<number, Tally[]>();
  for (const group of groupsOf(tables, mannerOf)) {
    const reading = {
      ...readingOf(group, request),
      parts: '0',
      layers: new Layers(),
      isPlain: 'TRUE',
    };
    (await summarize(request, reading)).forEach((summary, index) => summaries.set(index, summary));
  }
  return tables.map((table) => ({
    ...table,
    spans: showsSpans(summaries.get(table.file.index) ?? [], table),
  }));
}

/** One pass over one file. */
class Pass {
  patches: Patches | undefined;
  probed: boolean[] | undefined;
  private rowCount = 0;
  private readonly log: BadRowLog;
  private judge: ((text: string, line: number) => void) | undefined;

  constructor(
    public table: RemoteTable,
    private readonly allowance: Allowance,
    private readonly sifting: Sifting,
  ) {
    this.log = table.request.badRows.logOf(table.file);
  }

  add({ kind, count, line, lastLine, details }: Tally): void {
    const { file, layout, options, request, spans } = this.table;
    this.rowCount += kind === PLAIN || kind === ODD ? count : 0;
    if (kind === ODD) {
      (this.judge ??= this.newJudge())(details[0] as string, line);
    } else if (kind === EMPTY && options.skipEmptyRows === undefined) {
      const isAmongRows = spans || line > layout.skippedLines;
      if (isAmongRows || lastLine > layout.skippedLines) {
        request.note(`${file.name}:${isAmongRows ? line : lastLine}`, EMPTY_ROWS_NOTE);
      }
    }
    this.log.close(this.rowCount);
  }

  private newJudge(): (text: string, line: number) => void {
    const { file, layout, columns, options, request } = this.table;
    const check = new RowCheck(layout, columns, options, request.timeZone);
    const tokenizer = new Tokenizer(layout.syntax);
    const readers = columns.map(({ field }) => strictReader(field.dataType, request.timeZone));
    const patches: Patches = new Map();
    this.patches = patches;
    return (text, line) => {
      const record = this.recordOf(tokenizer, text, line);
      const { texts, bad, unread } = check.of(record);
      unread.forEach(([column, value]) => this.sifting.onUnread?.(column, value));
      if (bad) {
        this.log.add(bad);
      }
      if ((!bad || request.badRows.keepsRows) && !patches.has(text)) {
        this.allowance.spend(file, line, text, bad !== undefined);
        const row = columns.map(({ position }, at): Value => {
          const standard = position < 0 ? (bad?.raw ?? null) : texts[position];
          return standard === null ? null : (readers[at](standard) as Value);
        });
        patches.set(text, [row]);
      }
    };
  }

  private recordOf(tokenizer: Tokenizer, text: string, line: number): CsvRecord {
    const { file } = this.table;
    const tokens = tokenizer.record(text, 0);
    if (!tokens && !fitsInMemory(file)) {
      // The text that it was cut from may have ended before the record does.
      throw new DataError(
        'MALFORMED_RECORD_IN_PARSING',
        `${file.name}:${line}: a quote is not closed`,
        {
          hint: 'Close it, or set multiLine to false if no field has a line break. In a file this large, a cluster cannot tell where the next row starts.',
        },
      );
    }
    const { end, ...rest } = tokens ?? tokenizer.unclosed(text, 0, 'before the file ends');
    return { ...rest, line, nextLine: line + 1, raw: text.slice(0, end), lineEnd: '' };
  }
}

/** A first pass counts the kinds of lines. Only a file that has others than plain rows takes a second. */
export async function siftAll(
  tables: readonly RemoteTable[],
  request: RemoteRequest,
  sifting: Sifting = {},
): Promise<Sifted[]> {
  const allowance = new Allowance();
  const passes = tables.map((table) => new Pass(table, allowance, sifting));
  const byIndex = new Map(passes.map((pass) => [pass.table.file.index, pass]));
  const readingsOf = (some: readonly Pass[]): CsvReading[] =>
    groupsOf(
      some.map(({ table }) => table),
      mannerOf,
    ).map((group) => readingOf(group, request));
  const complete = new Map<number, Tally[]>();
  for (const reading of readingsOf(passes.filter(({ table }) => !table.spans))) {
    const probes = sifting.probes?.(reading) ?? [];
    const details = probes.map((probe) => `CAST(bool_and(${probe}) AS STRING)`);
    for (const [index, summary] of await summarize(request, reading, details)) {
      const pass = byIndex.get(index) as Pass;
      if (showsSpans(summary, pass.table)) {
        pass.table = { ...pass.table, spans: true };
        continue;
      }
      const plain = summary.filter(({ kind }) => kind === PLAIN);
      pass.probed = probes.map((_, at) => plain.every((tally) => tally.details[at] === 'true'));
      if (!hasOdd(summary)) {
        complete.set(index, summary);
      }
    }
  }
  const others = readingsOf(passes.filter(({ table }) => !complete.has(table.file.index)));
  for await (const tally of inFileOrder(request, complete, others)) {
    byIndex.get(tally.file)?.add(tally);
  }
  return passes.map(({ table, patches, probed }) => ({ table, patches, probed }));
}
