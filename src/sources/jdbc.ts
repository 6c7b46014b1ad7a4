import { readOptions } from '../jdbc/read-options.js';
import { readOrderOf } from '../jdbc/read-order.js';
import type { SourceFormat } from './source.js';

/** A table or a query of MySQL, MariaDB or PostgreSQL. */
export const jdbcSource: SourceFormat<typeof readOptions> = {
  options: readOptions,

  open(options, { schema, timeZone }) {
    const order = readOrderOf(options, schema, timeZone);
    return {
      description: order.place,
      async resolve() {
        const { scanRelation } = await import('../jdbc/read.js');
        return [await scanRelation(order)];
      },
    };
  },
};
