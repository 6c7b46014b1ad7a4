import { availableParallelism } from 'node:os';
import { parseAddress } from '../engines/spark/connect/address.js';
import type { Address } from '../engines/spark/connect/address.js';
import {
  AnalysisError,
  invalidArgument,
  UnsupportedError,
  wrongArgument,
} from '../schema/errors.js';
import { suggest } from '../schema/suggest.js';
import { timeZoneOf } from '../schema/values/time-zone.js';
import type { TimeZone } from '../schema/values/time-zone.js';
import { OVERWRITE_MODES } from '../sinks/files/options.js';
import type { OverwriteMode } from '../sinks/files/options.js';
import type { WriteDefaults } from '../sinks/sink.js';
import { requireText } from './arguments.js';

const TIME_ZONE = 'spark.sql.session.timeZone';
export const REMOTE = 'spark.remote';
const MEMORY_LIMIT = 'millrace.memoryLimit';
const OVERWRITE_MODE = 'spark.sql.sources.partitionOverwriteMode';
const MAX_RECORDS = 'spark.sql.files.maxRecordsPerFile';
const BYTES_PER_UNIT: Readonly<Record<string, number>> = {
  k: 2 ** 10,
  m: 2 ** 20,
  g: 2 ** 30,
  t: 2 ** 40,
};

/** Settings that change Spark's answers. Millrace has only these values of them. */
const FIXED = new Map([
  ['spark.sql.ansi.enabled', 'true'],
  ['spark.sql.caseSensitive', 'false'],
  ['spark.sql.timestampType', 'TIMESTAMP_LTZ'],
  ['spark.sql.mapKeyDedupPolicy', 'EXCEPTION'],
  ['spark.sql.sources.default', 'parquet'],
  ['spark.sql.decimalOperations.allowPrecisionLoss', 'true'],
]);

/** Settings under `spark.sql.` that change only how fast a cluster is. */
const TUNING =
  /^spark\.sql\.(?:shuffle|adaptive|execution|codegen|cbo|autoBroadcastJoinThreshold|broadcastTimeout|warehouse|crossJoin|files\.(?:max|min)Partition)/;

/** Of those, the ones that a cluster is told. The others are fixed at its start, or change how rows travel. */
const PASSED_ON = /^spark\.sql\.(?!execution|warehouse|crossJoin)/;

/** These are read when the engine starts. */
const AT_START = [MEMORY_LIMIT, 'spark.driver.memory', 'spark.local.dir', 'spark.master', REMOTE];

export function parseBytes(text: string): number {
  const match = /^(\d+(?:\.\d+)?) ?([kmgt])(?:i?b)?$/i.exec(text);
  if (!match) {
    throw invalidArgument(`"${text}" is not an amount of memory`, 'Write it like 512m or 4g.');
  }
  return Math.floor(Number(match[1]) * BYTES_PER_UNIT[match[2].toLowerCase()]);
}

function parseThreads(master: string): number {
  const match = /^local(?:\[([1-9]\d*|\*)(?:, ?\d+)?\])?$/.exec(master);
  if (!match) {
    throw new UnsupportedError(
      `The master "${master}"`,
      'Use local, local[N] or local[*], or for a cluster, remote("sc://host:15002").',
    );
  }
  return match[1] === '*' ? availableParallelism() : Number(match[1] ?? 1);
}

function parseOverwriteMode(text: string): OverwriteMode {
  const mode = OVERWRITE_MODES.find((known) => known === text.toLowerCase());
  if (!mode) {
    throw invalidArgument(`${OVERWRITE_MODE} is STATIC or DYNAMIC, not "${text}"`);
  }
  return mode;
}

function parseMaxRecords(text: string): number {
  if (!/^-?\d{1,15}$/.test(text)) {
    throw invalidArgument(`${MAX_RECORDS} is a whole number, not "${text}"`, 'Use 0 for no limit.');
  }
  return Number(text);
}

const READERS = new Map<string, (value: string) => unknown>([
  [TIME_ZONE, timeZoneOf],
  [MEMORY_LIMIT, parseBytes],
  ['spark.driver.memory', parseBytes],
  ['spark.master', parseThreads],
  [REMOTE, parseAddress],
  [OVERWRITE_MODE, parseOverwriteMode],
  [MAX_RECORDS, parseMaxRecords],
]);

function check(key: string, value: string): void {
  const fixed = FIXED.get(key);
  if (READERS.has(key)) {
    READERS.get(key)?.(value);
  } else if (fixed !== undefined) {
    if (value.toLowerCase() !== fixed.toLowerCase()) {
      throw new UnsupportedError(`Setting ${key} to ${value}`, `It is always ${fixed}.`);
    }
  } else if (/^(?:millrace|spark\.sql)\./.test(key) && !TUNING.test(key)) {
    throw new UnsupportedError(`The setting ${key}`, suggest(key, READERS.keys(), 'settings'));
  }
}

export function settingText(key: string, value: string | number | boolean): string {
  requireText('the name of a setting', key);
  if (value === undefined || value === null) {
    throw wrongArgument(`a value for ${key}`, value);
  }
  return String(value);
}

/** A session's settings: `spark.conf`. */
export class RuntimeConfig {
  readonly #values = new Map([
    [TIME_ZONE, 'UTC'],
    ['spark.master', 'local[*]'],
    [OVERWRITE_MODE, 'STATIC'],
    [MAX_RECORDS, '0'],
    ...FIXED,
  ]);

  /** @internal */
  constructor(given: ReadonlyMap<string, string>) {
    for (const [key, value] of given) {
      check(key, value);
      this.#values.set(key, value);
    }
  }

  /**
   * Changes a setting from now on. One that would change an answer in Spark, and that Millrace does
   * not have, is an error. So is one that the engine reads only at its start.
   */
  set(key: string, value: string | number | boolean): void {
    const text = settingText(key, value);
    if (AT_START.includes(key) && text !== this.#values.get(key)) {
      throw new AnalysisError(
        'CANNOT_MODIFY_CONFIG',
        `${key} cannot change once the session exists`,
        {
          hint: 'Set it on the builder. If another session is active, stop it first.',
        },
      );
    }
    check(key, text);
    this.#values.set(key, text);
  }

  /**
   * A setting as text, or else the fallback. Without either it is an error. Of `spark.remote` it
   * gives only the host and the port, as the rest may hold a token.
   */
  get(key: string, fallback?: string): string {
    const remote = key === REMOTE ? this.remote : undefined;
    const value = remote ? `sc://${remote.target}` : (this.#values.get(key) ?? fallback);
    if (value === undefined) {
      throw new AnalysisError('SQL_CONF_NOT_FOUND', `The setting ${key} has no value`);
    }
    return value;
  }

  /** @internal */
  get timeZone(): TimeZone {
    return timeZoneOf(this.get(TIME_ZONE));
  }

  /** @internal */
  get remote(): Address | undefined {
    const url = this.#values.get(REMOTE);
    return url === undefined ? undefined : parseAddress(url);
  }

  /** @internal */
  get tuning(): Record<string, string> {
    return Object.fromEntries(
      [...this.#values].filter(([key]) => TUNING.test(key) && PASSED_ON.test(key)),
    );
  }

  /** @internal */
  get threads(): number {
    return parseThreads(this.get('spark.master'));
  }

  /** @internal */
  get memoryLimit(): number | undefined {
    const text = this.#values.get(MEMORY_LIMIT) ?? this.#values.get('spark.driver.memory');
    return text === undefined ? undefined : parseBytes(text);
  }

  /** @internal */
  get writeDefaults(): WriteDefaults {
    return {
      maxRecordsPerFile: parseMaxRecords(this.get(MAX_RECORDS)),
      partitionOverwriteMode: parseOverwriteMode(this.get(OVERWRITE_MODE)),
    };
  }

  /** @internal */
  get localDirectory(): string | undefined {
    return this.#values.get('spark.local.dir');
  }
}
