/** Where a streaming query writes, unless it has a function of its own. */
import { z } from 'zod';
import { count, flag, OptionError, parseOptions } from '../../schema/options.js';
import type { OptionValues } from '../../schema/options.js';
import { STANDARD_STREAM } from '../../sources/files/paths.js';
import { shownText } from '../dataset/printing.js';
import { checkedWrite } from '../orders.js';
import type { WriteOrder } from '../orders.js';
import type { Runtime } from '../runtime.js';
import type { StreamSink } from './execution.js';
import { rejectsIn } from './origins.js';
import { batchedSinkFault, orderOfBatch } from './rules.js';

const RULE = '-'.repeat(43);

const consoleOptions = z.object({
  numRows: count.default(20).describe('How many rows of each batch are shown.'),
  truncate: flag.default(true).describe('Whether long cells are cut.'),
});

export function consoleSink(options: OptionValues, session: Runtime): StreamSink {
  const { numRows, truncate } = parseOptions(consoleOptions, options, 'the console sink');
  return {
    prints: true,
    write: async (rows, id) => {
      console.log(`${RULE}\nBatch: ${id}\n${RULE}`);
      console.log(await shownText(session, rows, { numRows, truncate, vertical: false }));
    },
  };
}

export function storingSink(order: WriteOrder, { cluster }: Runtime): StreamSink {
  const { sink, options } = checkedWrite(order, cluster !== undefined);
  const fault = batchedSinkFault(order);
  if (fault) {
    throw new OptionError(fault.option, `The sink ${fault.reason}`, fault.hint);
  }
  return {
    path: order.path,
    rejects: rejectsIn(order),
    prints: order.path === STANDARD_STREAM,
    check: (schema) => sink.inspect(options, { ...order, schema, isOffline: false, cluster }),
    write: (rows, id, runtime) => runtime.write(rows, orderOfBatch(order, id)),
  };
}
