/** What reads and writes in micro-batches must be like, in a program as in a pipeline. */
import { OptionError, parseOptions } from '../../schema/options.js';
import type { OptionValues } from '../../schema/options.js';
import { SINK_FORMATS } from '../../sinks/formats.js';
import { isKeyed } from '../../sinks/sink.js';
import { STANDARD_STREAM } from '../../sources/files/paths.js';
import { NO_FILES } from '../../sources/files/piped.js';
import { formatNamed } from '../../sources/formats.js';
import type { ReadOrder, WriteOrder } from '../orders.js';

export interface SinkFault {
  readonly option: string;
  /** It follows the sink's name. */
  readonly reason: string;
  readonly hint: string;
}

export function requireFixedSchema({ format, schema }: Pick<ReadOrder, 'format' | 'schema'>): void {
  if (!schema && format !== 'text') {
    throw new OptionError(
      'schema',
      'An input that is read in batches needs a schema, or each batch might infer other types',
      'Declare it, as in id bigint, name string.',
    );
  }
}

/** The read's columns, and no rows. It touches neither the input nor the rejects. */
export function withoutFiles(order: ReadOrder): ReadOrder {
  const options = without(order.options, ['rejects', 'maxRejects']);
  return { ...order, options, paths: [NO_FILES] };
}

export function optionIn(options: OptionValues, name: string): unknown {
  return Object.entries(options).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1];
}

/** Names ignore case. */
export function without(options: OptionValues, names: readonly string[]): OptionValues {
  const lowered = names.map((name) => name.toLowerCase());
  return Object.fromEntries(
    Object.entries(options).filter(([name]) => !lowered.includes(name.toLowerCase())),
  );
}

function printingFault(format: string, options: OptionValues): SinkFault | undefined {
  if (!['csv', 'json', 'text'].includes(format)) {
    const reason = `would print one ${format} file after another`;
    return { option: 'format', reason, hint: 'Print csv, json or text, or write a folder.' };
  }
  const isWide = /^(?:utf|ucs)-?(?:16|32|2)/i.test(String(options.encoding));
  const option = options.spreadsheetSafe ? 'spreadsheetSafe' : isWide ? 'encoding' : undefined;
  return (
    option && {
      option,
      reason: 'might start each batch with a byte-order mark',
      hint: `Leave out ${option}, or write a folder.`,
    }
  );
}

/** Why the sink cannot add batch after batch, if it cannot. */
export function batchedSinkFault({
  format,
  path,
  mode,
  options,
}: WriteOrder): SinkFault | undefined {
  const checked = parseOptions(
    formatNamed(SINK_FORMATS, format).options,
    options,
    `the ${format} sink`,
  );
  if (path === STANDARD_STREAM) {
    return printingFault(format, checked);
  }
  if (mode !== 'append' && !isKeyed(mode)) {
    return {
      option: 'mode',
      reason: `gets batch after batch, which the mode ${mode} would not add to the earlier ones`,
      hint: 'Set the mode to append, or for a table to upsert or scd2.',
    };
  }
  return checked.singleFile
    ? {
        option: 'singleFile',
        reason: 'is a singleFile, which each batch would have to write anew',
        hint: "Write a folder of part files, or print to the path '-' and send that to a file.",
      }
    : undefined;
}

/** On standard output, only the first batch has a header. */
export function orderOfBatch(order: WriteOrder, id: number): WriteOrder {
  return id > 0 && order.path === STANDARD_STREAM && order.format === 'csv'
    ? { ...order, options: { ...without(order.options, ['header']), header: false } }
    : order;
}
