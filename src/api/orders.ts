/** What to read or write, as a reader, a writer or a pipeline asks for it, and the checks that touch nothing. */
import { invalidArgument } from '../schema/errors.js';
import type { LedgerChange } from '../schema/ledger.js';
import { parseOptions } from '../schema/options.js';
import type { OptionValues } from '../schema/options.js';
import type { StructType } from '../schema/types.js';
import { SINK_FORMATS } from '../sinks/formats.js';
import { requireMode } from '../sinks/sink.js';
import type { SaveMode, SinkFormat } from '../sinks/sink.js';
import { formatNamed, SOURCE_FORMATS } from '../sources/formats.js';
import type { FileChoice, SourceFormat } from '../sources/source.js';

export interface ReadOrder {
  readonly format: string;
  /** Absolute. */
  readonly paths: readonly string[];
  readonly schema: StructType | undefined;
  readonly options: OptionValues;
  readonly chooseFiles?: FileChoice | undefined;
  readonly checksHeader?: boolean | undefined;
  /** Set if the paths are this process's own, also in a session that has a cluster. */
  readonly inClient?: boolean;
}

export interface WriteOrder {
  readonly format: string;
  /** Absolute. */
  readonly path: string | undefined;
  readonly mode: SaveMode;
  readonly partitionBy: readonly string[];
  readonly ledger?: LedgerChange | undefined;
  /** Set if this process writes the path, also where a cluster runs the query. */
  readonly inClient?: boolean;
  readonly options: OptionValues;
}

function requirePathUse(format: string, hasPath: boolean): void {
  if (hasPath === (format.toLowerCase() === 'jdbc')) {
    throw invalidArgument(
      hasPath ? 'jdbc takes a url and a dbtable, not a path' : `${format} needs a path`,
    );
  }
}

export function checkedRead({ format, paths, options }: ReadOrder): {
  source: SourceFormat;
  options: OptionValues;
} {
  const source = formatNamed(SOURCE_FORMATS, format);
  requirePathUse(format, paths.length > 0);
  return { source, options: parseOptions(source.options, options, `the ${format} source`) };
}

export function checkedWrite(
  order: WriteOrder,
  hasCluster: boolean,
): { sink: SinkFormat; options: OptionValues } {
  const { format, path, mode, partitionBy } = order;
  const sink = formatNamed(SINK_FORMATS, format);
  requirePathUse(format, path !== undefined);
  if (path === undefined && partitionBy.length > 0) {
    throw invalidArgument('partitionBy names folders, and a table has none', 'Leave it out.');
  }
  requireMode(sink, format, mode);
  const options = parseOptions(sink.options, order.options, `the ${format} sink`);
  sink.check?.(options, mode);
  if (hasCluster && !order.inClient) {
    sink.checkRemote?.(options, order);
  }
  return { sink, options };
}
