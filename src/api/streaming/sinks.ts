/** Where a streaming query writes, unless it has a function of its own. */
import { z } from 'zod';
import type { Plan } from '../../plan/plan.js';
import { invalidArgument } from '../../schema/errors.js';
import { count, flag, OptionError, parseOptions } from '../../schema/options.js';
import type { OptionValues } from '../../schema/options.js';
import { SINK_FORMATS } from '../../sinks/formats.js';
import { STANDARD_STREAM } from '../../sources/files/paths.js';
import { formatNamed } from '../../sources/formats.js';
import type { Dataset } from '../dataset.js';
import type { Runtime, WriteOrder } from '../runtime.js';
import type { StreamSink } from './execution.js';
import { rejectsIn } from './origins.js';
import { batchedSinkFault, orderOfBatch } from './rules.js';

const RULE = '-'.repeat(43);

const consoleOptions = z.object({
  numRows: count.default(20).describe('How many rows of each batch are shown.'),
  truncate: flag.default(true).describe('Whether long cells are cut.'),
});

export function consoleSink<Item>(
  options: OptionValues,
  datasetOf: (plan: Plan) => Dataset<Item>,
): StreamSink {
  const { numRows, truncate } = parseOptions(consoleOptions, options, 'the console sink');
  return {
    prints: true,
    write: (rows, id) => {
      console.log(`${RULE}\nBatch: ${id}\n${RULE}`);
      return datasetOf(rows).show(numRows, truncate);
    },
  };
}

export function storingSink(order: WriteOrder, { cluster }: Runtime): StreamSink {
  const { format, path, options, mode } = order;
  const sink = formatNamed(SINK_FORMATS, format);
  if ((path === undefined) !== (format === 'jdbc')) {
    throw invalidArgument(
      path === undefined ? `${format} needs a path` : 'jdbc takes a url and a dbtable, not a path',
    );
  }
  const fault = batchedSinkFault(order);
  if (fault) {
    throw new OptionError(fault.option, `The sink ${fault.reason}`, fault.hint);
  }
  const checked = parseOptions(sink.options, options, `the ${format} sink`);
  sink.check?.(checked, mode);
  if (cluster) {
    sink.checkRemote?.(checked, order);
  }
  return {
    path,
    rejects: rejectsIn(order),
    prints: path === STANDARD_STREAM,
    check: (schema) => sink.inspect(checked, { ...order, schema, isOffline: false, cluster }),
    write: async (rows, id, runtime) => {
      const staged = await runtime.stage(rows, orderOfBatch(order, id));
      await staged.commit();
      if (staged.badRows) {
        runtime.log.listener().onBadRows(staged.badRows);
      }
    },
  };
}
