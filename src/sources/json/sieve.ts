/** Checks every record of a file, and gives the engine the file itself or else a clean copy of it. */
import type { JsonScan } from '../../plan/scan.js';
import { asNullable } from '../../schema/type-traits.js';
import type { StructType } from '../../schema/types.js';
import { misfitRow } from '../files/bad-rows.js';
import type { BadRow } from '../files/bad-rows.js';
import { plainName } from '../files/columns.js';
import type { InputFile } from '../files/input-file.js';
import type { FileRequest } from '../files/request.js';
import { CleanCopy } from './clean-copy.js';
import { membersConformer, memberText } from './conform.js';
import type { Findings } from './conform.js';
import type { JsonRecord } from './entries.js';
import { hasAwkwardNames } from './keys.js';
import { openJson } from './layout.js';
import type { JsonFile } from './layout.js';
import { Leaves } from './leaves.js';
import type { JsonOptions } from './options.js';
import { recordsOf } from './records.js';
import { Shortcut } from './shortcut.js';
import { suitsEngine, Tally } from './tally.js';
import { typeGuide } from './type-guide.js';
import { vetter } from './vetted.js';

interface Sifted {
  /** Each field as `"key":value`. */
  readonly members: string[];
  readonly isClean: boolean;
  readonly fault?: BadRow | undefined;
}

/** An array may have all its records in one line. @param record Counted from 1. */
export function numbered(fault: BadRow, { byLines }: JsonFile, record: number): BadRow {
  return byLines ? fault : { ...fault, reason: `${fault.reason} (record ${record})` };
}

export class Sieve {
  /** Under PERMISSIVE, any value may be missing. */
  readonly schema: StructType;
  /** Set if the keys of the members are the positions of their fields. */
  readonly byPosition: boolean;
  private readonly conform: ReturnType<typeof membersConformer>;
  private readonly shortcut: Shortcut;
  /** The keys that were read for other names and have not been told, with those names. */
  readonly standIns = new Map<string, string>();
  private readonly corruptPosition: number;
  /** The keys of the first record that was looked at. */
  private firstKeys: string[] | undefined;

  constructor(
    wanted: StructType,
    private readonly options: JsonOptions,
    private readonly request: FileRequest,
  ) {
    const { badRows, timeZone } = request;
    const leaves = new Leaves(options, timeZone);
    const byPosition = hasAwkwardNames(wanted);
    const onStandIn = (key: string, name: string): void => void this.standIns.set(key, name);
    this.schema = badRows.keepsRows ? asNullable(wanted) : wanted;
    this.byPosition = byPosition;
    this.conform = membersConformer(wanted, { leaves, byPosition, onStandIn });
    this.shortcut = new Shortcut(() => (byPosition ? undefined : typeGuide(wanted, false, leaves)));
    this.corruptPosition = wanted.fields.findIndex(({ name }) => name === badRows.corruptColumn);
  }

  /** @param known What an earlier pass found, if it found the file clean. */
  async open(input: InputFile, known?: Tally): Promise<JsonScan | undefined> {
    const { byPosition, schema } = this;
    let tally = byPosition ? undefined : known;
    if (tally) {
      this.request.badRows.logOf(input).close(tally.rowCount);
    } else {
      const file = await openJson(input, this.options, this.request.note);
      this.firstKeys = undefined;
      const mayBeClean = suitsEngine(file) && !byPosition;
      tally = (mayBeClean && (await this.check(input, file))) || (await this.copy(input, file));
      this.noteStranger(file);
    }
    return tally.scan(schema, byPosition);
  }

  /** Gives up at the first record that the engine cannot take as it is. */
  private async check(input: InputFile, file: JsonFile): Promise<Tally | undefined> {
    const tally = new Tally(file);
    const isRestPlain = vetter(file, tally, this.shortcut, this.request);
    for await (const { entries, isJsonLines } of recordsOf(file, this.options, this.shortcut)) {
      for (const entry of entries) {
        if (typeof entry === 'string') {
          tally.add(entry);
          continue;
        }
        const { isClean, fault } = this.sifted(entry);
        if (fault && !this.request.badRows.goesOn) {
          this.request.badRows.logOf(input).add(fault);
        }
        if (!isClean) {
          return undefined;
        }
        tally.add(entry.raw);
      }
      if (!isJsonLines) {
        return undefined;
      }
      if (await isRestPlain()) {
        tally.isPlain = true;
        break;
      }
    }
    this.request.badRows.logOf(input).close(tally.rowCount);
    return tally;
  }

  private async copy(input: InputFile, file: JsonFile): Promise<Tally> {
    const { badRows, scratch } = this.request;
    const log = badRows.logOf(input);
    const copy = new CleanCopy(scratch);
    const isOneLine = file.byLines && file.lineSep === undefined;
    let rowCount = 0;
    for await (const { entries } of recordsOf(file, this.options, this.shortcut)) {
      for (const entry of entries) {
        rowCount++;
        if (typeof entry === 'string') {
          copy.add(isOneLine ? entry : entry.replace(/[\r\n]\s*/g, ''));
          continue;
        }
        const { members, fault } = this.sifted(entry);
        if (fault) {
          log.add(numbered(fault, file, rowCount));
        }
        if (!fault || badRows.keepsRows) {
          copy.add(`{${members.join(',')}}`);
        }
      }
      await copy.flushIfFull();
    }
    log.close(rowCount);
    this.noteStandIns(file);
    return copy.finish();
  }

  /** The usual cause is an object that wraps the records. */
  private noteStranger(file: JsonFile): void {
    const { firstKeys = [], schema } = this;
    const names = new Set(schema.fieldNames().map(plainName));
    if (firstKeys.length > 0 && !firstKeys.some((key) => names.has(plainName(key)))) {
      this.request.note(
        file.name,
        `a record has none of the declared columns, so its row is all NULL. If its key "${firstKeys[0]}" or another holds the records, declare that as an array of structs, and use inline.`,
      );
    }
  }

  /** Tells of the keys that were read for others since the last call. */
  noteStandIns(file: JsonFile): void {
    const { note } = this.request;
    this.standIns.forEach((name, key) => note(file.name, `the key "${key}" is read as "${name}"`));
    this.standIns.clear();
  }

  sifted(entry: JsonRecord | BadRow): Sifted {
    if (!('json' in entry)) {
      return this.corrupt([], entry);
    }
    const findings: Findings = { misfit: undefined, isAltered: !entry.isStandard };
    const members = this.conform(entry.json, findings);
    this.firstKeys ??= [...entry.json.members.keys()];
    return findings.misfit
      ? this.corrupt(members, misfitRow(findings.misfit, entry.line, entry.raw))
      : { members, isClean: !findings.isAltered };
  }

  private corrupt(members: readonly string[], fault: BadRow): Sifted {
    const { corruptPosition: position, schema, byPosition } = this;
    const kept = members.filter((_, at) => at !== position);
    if (position >= 0) {
      const { name } = schema.fields[position];
      kept.push(memberText(name, position, JSON.stringify(fault.raw), byPosition));
    }
    return { members: kept, isClean: false, fault };
  }
}
