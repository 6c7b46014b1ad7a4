/**
 * The thread that starts a query spins while another works on it. A query that passes a server's
 * or a program's rows on in their order has work for one thread, so it runs in an instance that has
 * no others.
 */
import { expressionsOf } from '../../plan/relation.js';
import type { Query, Relation } from '../../plan/relation.js';
import type { BatchScan } from '../../plan/scan.js';
import { isWindow, nodesOf } from '../../plan/typed.js';
import { remembered } from '../../stream/remembered.js';
import type { EngineSettings } from '../engine.js';
import { bottomUp } from '../../plan/demand.js';
import { Database } from './database.js';

const ROW_BY_ROW = new Set(['extend', 'filter', 'instance', 'observe', 'limit', 'generate']);

/** Rows that have been counted lie in memory, and are not worth another instance. */
function mayBeLong({ narrow, batchesFor, rowCount }: BatchScan): boolean {
  return narrow !== undefined || (batchesFor !== undefined && rowCount === undefined);
}

function passesRowsOn(relation: Relation): boolean {
  if (relation.kind === 'javaScript') {
    return true;
  }
  if (relation.kind === 'scan') {
    return relation.scan.kind === 'batches' && mayBeLong(relation.scan);
  }
  return ROW_BY_ROW.has(relation.kind) && !expressionsOf(relation).flatMap(nodesOf).some(isWindow);
}

export class Instances {
  private readonly openSerial: () => Promise<Database>;
  private serial: Promise<Database> | undefined;
  private isClosed = false;

  /** @param main Holds every table that outlasts a query. */
  private constructor(
    readonly main: Database,
    private readonly settings: EngineSettings,
  ) {
    const spillDirectory = `${settings.spillDirectory}-serial`;
    this.openSerial = remembered(async () => {
      const serial = await Database.open({ ...settings, threads: 1, spillDirectory });
      // One thread keeps the order anyway, and only so may Parquet's row groups be limited in bytes.
      await serial.withRun((run) => run.execute('SET GLOBAL preserve_insertion_order = false'));
      return serial;
    });
  }

  static async open(settings: EngineSettings): Promise<Instances> {
    return new Instances(await Database.open(settings), settings);
  }

  /** For a query whose rows leave the engine. */
  async bestFor({ relation }: Query): Promise<Database> {
    const isSerial = this.settings.threads > 1 && bottomUp(relation).every(passesRowsOn);
    return isSerial && !this.isClosed ? (this.serial = this.openSerial()) : this.main;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    const closingSerial = this.serial?.then(
      (serial) => serial.close(),
      () => undefined,
    );
    await Promise.all([this.main.close(), closingSerial]);
  }
}
