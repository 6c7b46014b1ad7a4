import { readOptions } from '../jdbc/read/options.js';
import { readOrderOf } from '../jdbc/read/order.js';
import { requireRemoteRead } from '../jdbc/remote/limits.js';
import type { SourceFormat } from './source.js';

/** A table or a query of MySQL, MariaDB or PostgreSQL. */
export const jdbcSource: SourceFormat<typeof readOptions> = {
  options: readOptions,

  open(options, { schema, timeZone, cluster }) {
    const order = readOrderOf(options, schema, timeZone);
    if (cluster) {
      requireRemoteRead(order);
    }
    return {
      description: order.place,
      async resolve() {
        if (cluster) {
          const { remoteRelation } = await import('../jdbc/remote/read.js');
          return remoteRelation(order);
        }
        const { scanRelation } = await import('../jdbc/read/read.js');
        return [await scanRelation(order)];
      },
    };
  },
};
